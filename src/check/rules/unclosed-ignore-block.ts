import { ruleWith } from "../rule.js";

export const unclosedIgnoreBlock = ruleWith()({
  name: "unclosed-ignore-block",
  severity: "warning",
  title: "Ignore blocks never closed",
  explanation: "Without its `REUSE-IgnoreEnd`, a `REUSE-IgnoreStart` hides every tag to the end of the file.",
  check({ unusual }, report) {
    for (const { path, readFrom, remarks } of unusual) {
      for (const { kind, line } of remarks) if (kind === "unclosed-ignore") report({ path: readFrom ?? path, line });
    }
  },
  message: () => "REUSE-IgnoreStart hides the rest of the file",
  advice: () => "add a comment with REUSE-IgnoreEnd where the examples end",
});
