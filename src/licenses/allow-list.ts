import { memoize } from "../base/lazy.js";
import { type ExpressionNode, formatExpression, type LicenseTerm } from "./expression.js";
import { withoutPlus } from "./list.js";
import { successorsOf } from "./successors.js";

interface Versioned {
  /** The id without its version and without "-only", "-or-later" or "+". */
  family: string;
  version: string;
  orLater: boolean;
  exception: string | undefined;
}

/** Takes a term apart. A deprecated id counts as its successor, and a bare GNU id as "-only", as SPDX has it. */
const versioned = memoize((term): Versioned => {
  const [written = "", writtenException] = term.split(" WITH ");
  const successor = successorsOf(written)[0] ?? successorsOf(withoutPlus(written))[0] ?? written;
  const [license = "", builtIn] = successor.split(" WITH ");
  const plain = withoutPlus(license).replace(/-(?:only|or-later)$/, "");
  const [, name = plain, version = "", variant = ""] =
    /^(?!LicenseRef-)(.*?)-(\d+\.\d[\d.]*[a-z]?)(-.*)?$/.exec(plain) ?? [];
  const exception = writtenException === undefined ? builtIn : (successorsOf(writtenException)[0] ?? writtenException);
  return {
    family: name + variant,
    version,
    orLater: written.endsWith("+") || license.endsWith("-or-later"),
    exception,
  };
});

function isLater(version: string, than: string): boolean {
  const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(6, "0"));
  return padded(version) > padded(than);
}

export function isSameTerm(left: string, right: string): boolean {
  return JSON.stringify(versioned(left)) === JSON.stringify(versioned(right));
}

/** Whether an entry of an allow list lets a term be used. Both are one licence, perhaps with an exception. */
export function satisfies(entry: string, term: string): boolean {
  const [allowed, asked] = [versioned(entry), versioned(term)];
  if (allowed.family !== asked.family || allowed.exception !== asked.exception) return false;
  if (!asked.orLater) return !allowed.orLater && allowed.version === asked.version;
  return allowed.version === asked.version || isLater(allowed.version, asked.version);
}

/** The terms that keep an expression from being satisfied. Empty where it is. */
export function failingTerms(node: ExpressionNode, isAllowed: (term: LicenseTerm) => boolean): string[] {
  if ("license" in node) return isAllowed(node) ? [] : [formatExpression(node)];
  const results = node.operands.map((operand) => failingTerms(operand, isAllowed));
  if (node.operator === "OR" && results.some(({ length }) => length === 0)) return [];
  return [...new Set(results.flat())];
}
