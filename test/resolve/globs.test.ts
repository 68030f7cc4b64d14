import fc from "fast-check";
import { expect, test } from "vitest";
import { GlobSet, parseDep5Glob, parseTomlGlob } from "../../src/resolve/glob-set.ts";

const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((p) => p.join(""));

test.each([
  [
    "REUSE.toml",
    parseTomlGlob,
    (pattern) => pattern.replace(/\*\*+\/?|\*|\?/g, (t) => ({ "*": "[^/]*", "?": "\\?" })[t] ?? ".*"),
  ],
  ["dep5", parseDep5Glob, (pattern) => pattern.replaceAll("*", ".*").replaceAll("?", ".")],
])("a set of %s patterns matches what each matches as a regular expression", (_, parse, toRegExp) => {
  const patterns = fc.array(textOf("a", "b", "/", "*", "**", "?", "😀"), { maxLength: 6 });
  const paths = fc.array(textOf("a", "b", "a/b", "b/a", "?", "😀"), { maxLength: 8 });
  fc.assert(
    fc.property(patterns, paths, (texts, candidates) => {
      const globs = new GlobSet();
      for (const text of texts) globs.add(parse(text), text);
      for (const path of candidates) {
        const expected = texts.filter((text) => new RegExp(`^${toRegExp(text)}$`, "u").test(path));
        expect(globs.match(path).flat().sort()).toEqual(expected.sort());
      }
    }),
    { seed: 4, numRuns: 1500 },
  );
});

test("a pattern that would make a backtracking matcher hang is answered", () => {
  const globs = new GlobSet();
  globs.add(parseTomlGlob(`${"**a".repeat(200)}b`), true);
  expect(globs.match("a".repeat(1000))).toEqual([]);
});
