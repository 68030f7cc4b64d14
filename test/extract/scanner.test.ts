import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bufferSource } from "../../src/extract/byte-source.ts";
import { readLine, readNormalNotice } from "../../src/extract/line.ts";
import { createPlainSearch } from "../../src/extract/plain-search.ts";
import { scanBytes, scanSource } from "../../src/extract/scanner.ts";
import { createSimdSearch, WINDOW_BYTES } from "../../src/extract/search.ts";
import { HEADER, LICENSE, NOTICE } from "../support/sandbox.ts";

const values = (content) => scanBytes(Buffer.from(content)).tags.map(({ value }) => value);
const placed = (content) => scanBytes(Buffer.from(content)).tags.map(({ value, line }) => `${line} ${value}`);

test.each([
  ["/* Copyright(c)2020 Ann */", "Copyright (c) 2020 Ann"],
  ["Copyright Ann, 2019 - 2021", "Copyright 2019-2021 Ann"],
  ["Copyright 2019,2020, Ann", "Copyright 2019, 2020 Ann"],
  ["Copyright 2019 Ann, 2020 Ben", "Copyright 2019 Ann, 2020 Ben"],
  ["Copyright Ann 2019, Ben 2020", "Copyright Ann 2019, Ben 2020"],
  ["|* © 2020 Ann   *|", "© 2020 Ann"],
  [`<!-- /* ${LICENSE} */ -->`, "MIT"],
  [`/** ${LICENSE} **/`, "MIT"],
  [`<meta content="${LICENSE}" />`, "MIT"],
  ["C SPDX-License-Identifier: ISC", "ISC"],
  ["Copyright 2020 REUSE-IgnoreStart x\ny REUSE-IgnoreEnd Ann", "Copyright 2020 Ann"],
  [`${LICENSE} Copyright Ann`, "Copyright Ann"],
])("%j yields %j", (line, value) => expect(values(line)).toEqual([value]));

test.each(["copyright Ann", "Copyright: Ann", "Copyrighted", "Copyright\nAnn", `REUSE-IgnoreStart\n${HEADER}`])(
  "%j yields nothing",
  (text) => expect(values(text)).toEqual([]),
);

describe("a file as people save it", () => {
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
  const ENCODINGS = {
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
    "UTF-32LE": (text) => utf32(`\ufeff${text}`),
    "UTF-32BE without a mark": (text) => utf32(text).swap32(),
    "Windows-1252": (text) => Buffer.from(text.replace("Š", "\x8a"), "latin1"),
  };
  test.each(Object.keys(ENCODINGS))("%s, with each line end and past the first window", (name) => {
    for (const end of ["\n", "\r\n", "\r"]) {
      const text = `x\n© 2020 Šimon Müller\n${"padding\n".repeat(40_000)}${LICENSE}`.replaceAll("\n", end);
      expect(placed(ENCODINGS[name](text))).toEqual(["2 © 2020 Šimon Müller", "40003 MIT"]);
    }
  });

  test("one stray byte does not turn the é of UTF-8 into a copyright sign", () => {
    expect(values(Buffer.concat([Buffer.from("café crème\nCopyright Zo"), Buffer.of(0xeb)]))).toEqual([
      "Copyright Zoë",
    ]);
  });

  test("a declared encoding is honoured", () => {
    const bytes = Buffer.from("# coding: koi8-r\n# Copyright \xe9\xd7\xc1\xce\n", "latin1");
    expect(values(bytes)).toEqual(["Copyright Иван"]);
  });

  test("in a binary file only whole lines before the first control byte count", () => {
    expect(values(`${NOTICE}\n${LICENSE}\0\n${LICENSE}\n`)).toEqual([NOTICE]);
    expect(values(`${"x\n".repeat(1100)}\0\n${LICENSE}\n`)).toEqual(["MIT"]);
  });
});

test("a tag is read whole wherever the window ends, in short lines and in one long one", () => {
  for (let shift = -20; shift < 60; shift++) {
    const length = WINDOW_BYTES - shift;
    expect(placed(`${"x".repeat(length)} ${NOTICE}\r\n${LICENSE}`)).toEqual([`1 ${NOTICE}`, "2 MIT"]);
    expect(placed(`\r\n${"x".repeat(length)}\r\n${NOTICE}`)).toEqual([`3 ${NOTICE}`]);
  }
});

test("an overlong value is cut and marked", () => {
  const [value] = values(`Copyright ${"a".repeat(600_000)}`);
  expect([value.length < 4200, value.at(-1)]).toEqual([true, "…"]);
});

describe("the tuned paths agree with the plain ones", () => {
  const [simd, plain] = [createSimdSearch(), createPlainSearch()];
  const piece = fc.oneof(
    fc.constantFrom(NOTICE, LICENSE, "Copyright ", "©", "SPDX-", "SPDX-SnippetBegin", "SPDX-SnippetEnd", "Copyrigh"),
    fc.constantFrom(
      "REUSE-IgnoreStart",
      "REUSE-IgnoreEnd",
      "REUSE-Ignor",
      "SPDX",
      "Â¨",
      "\n",
      "\r\n",
      "\r",
      "\x7f",
      "\b",
    ),
    fc.string({ maxLength: 40 }),
  );
  const text = fc.array(piece, { maxLength: 30 }).map((pieces) => pieces.join(""));

  test("each search, on any range", () => {
    fc.assert(
      fc.property(text, fc.nat(), fc.nat(), (content, first, second) => {
        const length = simd.window.write(`${content}.`) - 1;
        plain.window.write(`${content}.`);
        const [from, to] = [first % (length + 1), second % (length + 1)].sort((a, b) => a - b);
        for (const name of ["nextMarker", "nextLineEnd", "countLineEnds"]) {
          expect([name, simd[name](from, to)]).toEqual([name, plain[name](from, to)]);
        }
        expect(simd.plainLength(to)).toBe(plain.plainLength(to));
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  test("whole files, with markers across block and window boundaries", () => {
    const boundary = fc.constantFrom(0, 2048, 4096, WINDOW_BYTES - 16 * 1024, WINDOW_BYTES, 2 * WINDOW_BYTES);
    fc.assert(
      fc.property(text, boundary, fc.nat(200), fc.constantFrom("x", "xyz\n", "x\r\n"), (content, at, back, filler) => {
        const bytes = Buffer.concat([Buffer.alloc(Math.max(at - back, 0), filler), Buffer.from(content)]);
        expect(scanSource(bufferSource(bytes), simd)).toEqual(scanSource(bufferSource(bytes), plain));
      }),
      { seed: 2, numRuns: 400 },
    );
  });

  test("the short cut for normal notices", () => {
    const word = fc.constantFrom("Ann", "2020", "-", ", ", " ", ".", "<a@b>", "-->", '">', "*/", "#", "©", "] ::", ";");
    const line = fc.tuple(
      fc.constantFrom("", " * ", "// ", "#", ";; "),
      fc.constantFrom("Copyright ", "Copyright (c) ", "SPDX-FileCopyrightText: "),
      fc.constantFrom("2020 A", "2019-2020 A", "2019, 2021 A", "2020 2021 A"),
      fc.array(word, { maxLength: 5 }).map((words) => words.join("")),
    );
    const lines = fc.sample(line, { seed: 3, numRuns: 5000 }).map((parts) => parts.join(""));
    const normal = lines.filter(readNormalNotice);
    expect(normal.length).toBeGreaterThan(500);
    expect(normal.map(readNormalNotice)).toEqual(normal.map(readLine));
  });
});
