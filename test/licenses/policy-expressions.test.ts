import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluateExpression, formatExpression, parseExpression, requirementsOf } from "../../dist/index.js";

test("evaluation agrees with the truth table", () => {
  const ids = ["MIT", "ISC", "Zlib", "Apache-2.0 WITH LLVM-exception"];
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...ids),
      fc
        .tuple(tie("expression"), fc.constantFrom("AND", "OR"), tie("expression"), fc.boolean())
        .map(([left, operator, right, isBracketed]) =>
          isBracketed ? `(${left} ${operator} ${right})` : `${left} ${operator} ${right}`,
        ),
    ),
  }));
  fc.assert(
    fc.property(expression, (text) => {
      for (let row = 0; row < 2 ** ids.length; row++) {
        const allow = ids.filter((_, bit) => (row >> bit) & 1);
        const formula = text
          .replace(new RegExp(ids.join("|"), "g"), (id) => allow.includes(id))
          .replaceAll("AND", "&&")
          .replaceAll("OR", "||");
        const { allowed, failures } = evaluateExpression(text, allow);
        expect(allowed).toBe(new Function(`return ${formula}`)());
        expect(evaluateExpression(text, [...allow, ...failures]).allowed).toBe(true);
      }
    }),
    { seed: 7, numRuns: 150 },
  );
});

test.each([
  ["GPL-2.0-or-later", "GPL-2.0-only", true],
  ["GPL-2.0+", "GPL-3.0-only", true],
  ["GPL-3.0-or-later", "GPL-2.0-only", false],
  ["GPL-3.0-only", "GPL-2.0-or-later", false],
  ["GPL-2.0-only", "GPL-2.0-or-later", false],
  ["GPL-2.0-or-later", "LGPL-3.0-only", false],
  ["GPL-2.0", "GPL-2.0-only", true],
  ["EUPL-1.1+", "EUPL-1.2", true],
  ["EUPL-1.1", "EUPL-1.2", false],
  ["BSD-2-Clause+", "BSD-3-Clause", false],
  ["Apache-2.0 WITH LLVM-exception", "Apache-2.0", false],
  ["Apache-2.0", "Apache-2.0 WITH LLVM-exception", false],
  ["GPL-2.0-with-classpath-exception", "GPL-2.0-only WITH Classpath-exception-2.0", true],
])("%s under %s: %s", (expression, entry, allowed) =>
  expect(evaluateExpression(expression, [entry]).allowed).toBe(allowed),
);

test.each([
  ["MIT/Apache-2.0", "MIT OR Apache-2.0"],
  ["Apache 2", "Apache-2.0"],
  ["GPLv2+", "GPL-2.0-or-later"],
  ["(mit or GPL v3 or later) and Zlib", "(MIT OR GPL-3.0-or-later) AND Zlib"],
])("%s is read leniently as %s, and not strictly", (text, normal) => {
  expect(formatExpression(parseExpression(text, { lenient: true }))).toBe(normal);
  expect(() => parseExpression(text)).toThrow(/^column/);
});

test.each([
  ["MIT OR", 7],
  ["MIT ISC", 5],
  ["MIT AND (ISC OR OR Zlib)", 17],
  ["MIT OR (ISC", 8],
  ["MIT, ISC", 4],
  ["MIT OR Apache2", 8],
  ["MIT WITH LLVM-exception WITH LLVM-exception", 25],
  ["MIT / GPLv2", 7, true],
])("the error in %j is at column %i", (text, column, lenient = false) => {
  expect(() => parseExpression(text, { lenient })).toThrow(
    expect.objectContaining({ name: "ExpressionError", column }),
  );
});

test("requirements are the terms, each once", () => {
  expect(requirementsOf("MIT OR (MIT AND GPL-2.0+ WITH Bison-exception-2.2)")).toEqual([
    "MIT",
    "GPL-2.0+ WITH Bison-exception-2.2",
  ]);
});
