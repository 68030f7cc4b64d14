import { subjectOf } from "../../project/covered.js";
import { entryAt, nameOf } from "../../project/paths.js";
import { ruleWith } from "../rule.js";

export const orphanedCompanion = ruleWith()({
  name: "orphaned-companion",
  severity: "warning",
  title: "Companions whose file is gone",
  explanation: `\`FILE.license\` speaks for \`FILE\`, and there is no such file. Usually the file was renamed or removed and the
companion was forgotten.`,
  check({ project: { root, companions } }, report) {
    for (const path of companions) if (!entryAt(root, subjectOf(path)) && entryAt(root, path)) report({ path });
  },
  message: ({ path }) => `there is no ${nameOf(subjectOf(path))} beside it`,
  fixedBy: () => "fix --unsafe",
  advice: () => "move it to where its file went, or remove it",
});
