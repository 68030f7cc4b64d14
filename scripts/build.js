// Builds dist/. It prints nothing on success, because it runs inside `npm pack`.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import loadWabt from "wabt";
import { writeLicenseData } from "./license-data.js";

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

// Few files load faster than many. Dynamic imports stay separate, so a command loads only its own code.
async function bundle() {
  const shared = { absWorkingDir: root, outdir: dist, bundle: true, packages: "external", platform: "node" };
  const options = { ...shared, format: "esm", target: "node20", logLevel: "warning" };
  await build({ ...options, splitting: true, entryPoints: { cli: "src/cli/main.ts" } });
  await build({ ...options, splitting: true, entryPoints: { index: "src/index.ts" }, chunkNames: "library-[hash]" });
  await build({ ...options, entryPoints: { "scan-worker": "src/extract/scan-worker.ts" } });
}

async function assembleScanner() {
  const wabt = await loadWabt();
  const module = wabt.parseWat("search.wat", readFileSync(join(root, "src/extract/search.wat"), "utf8"), {
    simd: true,
  });
  module.validate();
  writeFileSync(join(dist, "search.wasm"), module.toBinary({}).buffer);
}

function declareTypes() {
  const manifest = require.resolve("typescript/package.json");
  const tsc = join(dirname(manifest), require(manifest).bin.tsc);
  execFileSync(process.execPath, [tsc, "--noCheck"], { cwd: root, stdio: "inherit" });
}

rmSync(dist, { recursive: true, force: true });
await bundle();
await assembleScanner();
writeLicenseData(dist);
declareTypes();
