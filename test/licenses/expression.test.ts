import { expect, test } from "vitest";
import { readExpression } from "../../src/licenses/expression.ts";
import { suggestIds } from "../../src/licenses/suggest.ts";

test.each([
  ["(MIT or ISC)", "MIT OR ISC"],
  ["MIT AND ISC OR Zlib", "(MIT AND ISC) OR Zlib"],
  ["MIT OR (ISC OR Zlib)", "MIT OR (ISC OR Zlib)"],
  ["((GPL-2.0+ with Unknown-exception) OR Orange-1.0)", "GPL-2.0+ WITH Unknown-exception OR Orange-1.0"],
])("%s is spelled %s", (text, normal) => expect(readExpression(text)).toMatchObject({ valid: true, text: normal }));

test.each([
  "",
  "()",
  "OR",
  "MIT ISC",
  "MIT OR ISC OR",
  "(MIT",
  "MIT)",
  "MIT/ISC",
  "(MIT) WITH X",
  "MIT WITH (X)",
  "A WITH B WITH C",
  `${"(".repeat(65)}MIT${")".repeat(65)}`,
])("%j is invalid", (text) => expect(readExpression(text).valid).toBe(false));

test.each([
  ["Apache2", ["Apache-2.0"]],
  ["Apache License, Version 2.0", ["Apache-2.0"]],
  ["mit", ["MIT"]],
  ["GPLv3", ["GPL-3.0-only", "GPL-3.0-or-later"]],
  ["GPLv2+", ["GPL-2.0-or-later"]],
  ["BSD3", ["BSD-3-Clause"]],
  ["Apahce-2.0", ["Apache-2.0"]],
  ["Proprietary", []],
])("%s suggests %j", (name, ids) => expect(suggestIds(name)).toEqual(ids));
