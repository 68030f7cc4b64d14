export { InputError } from "./base/errors.js";
export { describeFinding, type Finding, type RuleName } from "./check/findings.js";
export { type LintOptions, type LintResult, lint } from "./check/lint.js";
export { type Combination, type ExpressionNode, formatExpression, type LicenseTerm } from "./licenses/expression.js";
export {
  type Evaluation,
  ExpressionError,
  evaluateExpression,
  type ParseOptions,
  parseExpression,
  requirementsOf,
} from "./licenses/public-expressions.js";
export type { ReuseInfo, SourcedExpression, SourcedValue, SourceType } from "./resolve/reuse-info.js";
