import { ruleWith } from "../rule.js";

export const missingCopyright = ruleWith()({
  name: "missing-copyright",
  severity: "error",
  title: "Files with no copyright notice",
  explanation: `Every covered file needs a copyright notice: in a comment, in a companion \`FILE.license\`, or through
REUSE.toml. A notice starts with \`SPDX-FileCopyrightText:\`, \`Copyright\` or \`©\`, and case matters.`,
  check: ({ withoutNotice }, report) => withoutNotice.forEach(({ path }) => void report({ path })),
  message: () => "no copyright notice",
  fixedBy: () => "fix --defaults",
  advice: () => 'reuse-ts annotate --copyright "HOLDER" FILE, or cover the files in REUSE.toml',
});
