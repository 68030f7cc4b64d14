import { isListedId } from "../../licenses/list.js";
import { ruleWith } from "../rule.js";

export const licenseWithoutExtension = ruleWith<{ id: string }>()({
  name: "license-without-extension",
  severity: "error",
  title: "Licence texts with no extension",
  explanation: "The name of a text in `LICENSES/` is its id and an extension, such as `MIT.txt`.",
  needsWholeProject: true,
  check({ project }, report) {
    for (const { path, id, hasExtension } of project.licenseTexts) {
      if (!hasExtension && isListedId(id)) report({ path, id });
    }
  },
  message: () => "license without file extension",
  fixedBy: () => "fix",
  advice: () => "add .txt to the name",
});
