import type { LintResult } from "../check/lint.js";
import { hasValidExpression } from "../resolve/reuse-info.js";

export interface Coverage {
  /** The covered files that could be read. */
  total: number;
  withCopyright: number;
  withLicense: number;
}

export function coverageOf({ files }: LintResult): Coverage {
  const coverage = { total: 0, withCopyright: 0, withLicense: 0 };
  for (const file of files) {
    if (file.readError) continue;
    coverage.total++;
    if (file.notices.length > 0) coverage.withCopyright++;
    if (hasValidExpression(file)) coverage.withLicense++;
  }
  return coverage;
}
