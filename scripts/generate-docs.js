import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { rulesPage } from "./rules-page.js";

const outfile = "node_modules/.cache/reuse-ts/findings.mjs";
await build({
  entryPoints: ["src/check/findings.ts"],
  outfile,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
});
const { RULES } = await import(`../${outfile}`);
writeFileSync("docs/rules.md", rulesPage(RULES));
