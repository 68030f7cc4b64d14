import { ruleWith } from "../rule.js";

export const unclosedSnippet = ruleWith()({
  name: "unclosed-snippet",
  severity: "warning",
  title: "Snippets never closed",
  explanation:
    "Each `SPDX-SnippetBegin` needs its `SPDX-SnippetEnd`, or nobody can tell where the snippet's terms stop.",
  check({ unusual }, report) {
    for (const { path, readFrom, snippets } of unusual) {
      for (const { line, endLine } of snippets) if (endLine === undefined) report({ path: readFrom ?? path, line });
    }
  },
  message: () => "SPDX-SnippetBegin has no SPDX-SnippetEnd",
  advice: () => "add a comment with SPDX-SnippetEnd after the snippet's last line",
});
