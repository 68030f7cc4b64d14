import { ruleWith } from "../rule.js";

export const kernelUntagged = ruleWith()({
  name: "kernel-untagged",
  severity: "warning",
  group: "kernel",
  title: "Files without a tag",
  explanation: `In the [kernel profile](policy.md#the-kernel-profile), a file has no tag in its first 15 lines, and
\`scripts/spdxexclude\` does not excuse it.`,
  check: ({ kernel }, report) => kernel?.untagged.forEach((path) => void report({ path })),
  message: () => "no license identifier",
  advice: () => "add the tag on the first line",
});
