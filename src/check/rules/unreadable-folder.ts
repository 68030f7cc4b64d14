import { ruleWith } from "../rule.js";

export const unreadableFolder = ruleWith<{ cause: string }>()({
  name: "unreadable-folder",
  severity: "warning",
  title: "Folders that cannot be read",
  explanation: "A folder could not be listed, so it may hold files that were not checked.",
  check({ project }, report) {
    for (const { path, cause } of project.unreadableFolders) report({ path: path || ".", cause });
  },
  message: ({ cause }) => `cannot be listed: ${cause}`,
  advice: () => "make the folder readable, or have version control ignore it",
});
