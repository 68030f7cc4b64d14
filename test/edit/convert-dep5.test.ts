import { expect, test } from "vitest";
import { bare, dep5, Sandbox } from "../support/sandbox.ts";

const SOURCE = `# About this file
Format: https://www.debian.org/doc/packaging-manuals/copyright-format/1.0/
Upstream-Name: example
Source: https://example.org/
X-Team: tools

# Everything
Files: */Makefile a?.txt
Copyright: 2020 "Ann"
 2021 Ben
License: MIT
 Its text.
Comment: why
 .
 more

Files: gone?
Copyright: Cy
License: ISC
# The end
`;

test("keeps comments, upstream fields, and what each file resolves to", () => {
  const box = new Sandbox({
    ".reuse/dep5": SOURCE,
    ...bare("Makefile", "GNUMakefile", "a/b/Makefile", "ab.txt", "abc.txt"),
  });
  const resolved = () =>
    box
      .report()
      .files.map((file) => [file.path, ...[...file.copyrights, ...file.spdx_expressions].map(({ value }) => value)]);
  const before = resolved();
  expect(box.run(["convert-dep5"])).toEqual({
    exit: 0,
    stdout: "Created REUSE.toml\nRemoved .reuse/dep5\n",
    stderr: "",
  });
  expect(resolved()).toEqual(before);
  expect(box.read("REUSE.toml")).toBe(`# About this file
version = 1
SPDX-PackageName = "example"
SPDX-PackageDownloadLocation = "https://example.org/"
# X-Team: tools

# Everything
[[annotations]]
# Lists the files that a?.txt matched.
path = ["**/*/Makefile", "ab.txt"]
precedence = "aggregate"
SPDX-FileCopyrightText = ["2020 \\"Ann\\"", "2021 Ben"]
SPDX-License-Identifier = "MIT"
# License: MIT
#   Its text.
SPDX-FileComment = "why\\n\\nmore"

# Files: gone?
# Copyright: Cy
# License: ISC

# The end
`);
});

test("keeps dep5 where the new file would be ignored", () => {
  const box = new Sandbox({ ".reuse/dep5": dep5(), ".gitignore": "*.toml\n" }).commit();
  expect([box.run(["convert-dep5"]).exit, box.has(".reuse/dep5"), box.has("REUSE.toml")]).toEqual([1, true, false]);
});
