import { isLicenseRef } from "../../licenses/list.js";
import { ruleWith } from "../rule.js";

export const licenseRefWithoutExtension = ruleWith<{ id: string }>()({
  name: "license-ref-without-extension",
  severity: "warning",
  title: "Own licence texts with no extension",
  explanation: `The specification asks for an extension on \`LicenseRef-\` texts too. \`reuse\` lets them pass without one, so this
is only a warning.`,
  needsWholeProject: true,
  check({ project }, report) {
    for (const { path, id, hasExtension } of project.licenseTexts) {
      if (!hasExtension && isLicenseRef(id)) report({ path, id });
    }
  },
  message: () => "license without file extension",
  fixedBy: () => "fix",
  advice: () => "add .txt to the name",
});
