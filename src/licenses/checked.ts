import { quoted } from "../base/wording.js";
import { readExpression } from "./expression.js";
import { exceptionIds, isLicenseRef, licenseIds, withoutPlus } from "./list.js";
import { didYouMean } from "./suggest.js";

/** What keeps a text from being an expression of known ids, if anything. */
export function expressionFault(text: string): string | undefined {
  const expression = readExpression(text);
  if (!expression.valid) return `${quoted(text)} is not a licence expression: ${expression.cause}${didYouMean(text)}`;
  for (const { license, exception } of expression.terms) {
    if (!isLicenseRef(license) && !licenseIds().has(withoutPlus(license))) {
      return `${quoted(license)} is not an SPDX licence id${didYouMean(license) || "; a licence of your own is LicenseRef-NAME"}`;
    }
    if (exception && !exceptionIds().has(exception))
      return `${quoted(exception)} is not an SPDX exception${didYouMean(exception)}`;
  }
  return undefined;
}
