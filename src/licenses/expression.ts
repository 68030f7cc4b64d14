import { memoize, unicodePattern } from "../base/lazy.js";
import { loadPackage } from "../base/package.js";
import { formatNumber, quoted } from "../base/wording.js";

/** One licence. `license` keeps a trailing `+`. */
export interface LicenseTerm {
  license: string;
  exception?: string;
}

export interface Combination {
  operator: "AND" | "OR";
  operands: ExpressionNode[];
}

export type ExpressionNode = LicenseTerm | Combination;

export type Expression =
  | { valid: true; text: string; tree: ExpressionNode; terms: LicenseTerm[]; ids: string[] }
  | { valid: false; text: string; cause: string; terms: LicenseTerm[]; ids: string[] };

export const LONGEST_EXPRESSION = 4096;
const DEEPEST_NESTING = 64;

// Wider than SPDX allows: a misspelt id is reported as an unknown licence, not as bad grammar.
const NOT_IN_ID = unicodePattern(String.raw`[^\p{L}\p{N}_.:+-]`);
const PLAIN_ID = /^[\w.+-]+$/;
const OPERATOR = /^(?:AND|OR|WITH)$/i;

class GrammarError extends Error {}

type Parsed = { license: string; exception?: string } | { left: Parsed; conjunction: string; right: Parsed };

/** An operator, an id, or a bracket that has been parsed already. */
type Item = string | ExpressionNode;

/**
 * Parses the inside of one pair of brackets. spdx-expression-parse refuses ids it does not know and forgets brackets,
 * so it sees one level at a time, with a numbered stand-in for each operand.
 */
function parseLevel(items: Item[]): ExpressionNode {
  const standIns = items.map((item, index) => {
    if (typeof item === "string" && OPERATOR.test(item)) return item;
    const previous = items[index - 1];
    if (typeof previous !== "string" || previous.toUpperCase() !== "WITH") return `LicenseRef-${index}`;
    if (typeof item === "string" && typeof items[index - 2] === "string") return "LLVM-exception";
    throw new GrammarError("WITH joins one licence and one exception");
  });
  const restore = (parsed: Parsed): ExpressionNode => {
    if ("license" in parsed) {
      const index = Number(parsed.license.slice("LicenseRef-".length));
      const item = items[index] as Item;
      if (typeof item !== "string") return item;
      return parsed.exception ? { license: item, exception: items[index + 2] as string } : { license: item };
    }
    const operands: ExpressionNode[] = [];
    let rest: Parsed = parsed;
    for (; "left" in rest && rest.conjunction === parsed.conjunction; rest = rest.right) {
      operands.push(restore(rest.left));
    }
    return { operator: parsed.conjunction === "and" ? "AND" : "OR", operands: [...operands, restore(rest)] };
  };
  const parse = loadPackage<(text: string) => Parsed>("spdx-expression-parse");
  try {
    return restore(parse(standIns.join(" ")));
  } catch {
    throw new GrammarError("identifiers and the operators AND, OR and WITH must alternate");
  }
}

function parseTree(text: string): ExpressionNode {
  if (text === "") throw new GrammarError("it is empty");
  if (text.length > LONGEST_EXPRESSION) {
    throw new GrammarError(`it is longer than ${formatNumber(LONGEST_EXPRESSION)} characters`);
  }
  if (PLAIN_ID.test(text) && !OPERATOR.test(text)) return { license: text };
  const enclosing: Item[][] = [];
  let items: Item[] = [];
  for (const token of text.match(/[()]|[^\s()]+/g) ?? []) {
    if (token === "(") {
      if (enclosing.push(items) > DEEPEST_NESTING) {
        throw new GrammarError(`brackets are nested more than ${DEEPEST_NESTING} deep`);
      }
      items = [];
    } else if (token === ")") {
      const outer = enclosing.pop();
      if (!outer) throw new GrammarError("a closing bracket has no opening one");
      outer.push(parseLevel(items));
      items = outer;
    } else if (!NOT_IN_ID().test(token)) items.push(token);
    else throw new GrammarError(`${quoted(NOT_IN_ID().exec(token)?.[0] ?? token)} is not allowed`);
  }
  if (enclosing.length > 0) throw new GrammarError("a bracket is never closed");
  return parseLevel(items);
}

export function formatExpression(node: ExpressionNode): string {
  if ("license" in node) return node.exception ? `${node.license} WITH ${node.exception}` : node.license;
  return node.operands
    .map((operand) => ("license" in operand ? formatExpression(operand) : `(${formatExpression(operand)})`))
    .join(` ${node.operator} `);
}

function termsOf(node: ExpressionNode): LicenseTerm[] {
  return "license" in node ? [node] : node.operands.flatMap(termsOf);
}

/** Judges an expression by its grammar alone. A valid one gets its normal spelling as `text`. */
export const readExpression: (text: string) => Expression = memoize((text): Expression => {
  try {
    const tree = parseTree(text);
    const terms = termsOf(tree);
    const ids = terms.flatMap(({ license, exception }) => (exception ? [license, exception] : [license]));
    return { valid: true, text: formatExpression(tree), tree, terms, ids: [...new Set(ids)] };
  } catch (error) {
    if (error instanceof GrammarError) return { valid: false, text, cause: error.message, terms: [], ids: [] };
    throw error;
  }
});
