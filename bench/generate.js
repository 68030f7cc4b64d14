import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FILES_PER_FOLDER = 50;
const HEADER = "// SPDX-FileCopyrightText: 2024 Example Project\n// SPDX-License-Identifier: MIT\n";

export const folderName = (index) => `part${index % 40}/module${index}`;

/** A tree of small files, every second one with a header. */
export function writeTree(root, files) {
  for (let folder = 0; folder < files / FILES_PER_FOLDER; folder++) {
    const path = join(root, folderName(folder));
    mkdirSync(path, { recursive: true });
    for (let file = 0; file < FILES_PER_FOLDER; file++) {
      writeFileSync(join(path, `file${file}.c`), `${file % 2 ? HEADER : ""}${"int value;\n".repeat(30)}`);
    }
  }
}

export function writeReuseToml(folder, patterns) {
  const table = (pattern) =>
    `[[annotations]]\npath = "${pattern}"\nSPDX-FileCopyrightText = "Example Project"\nSPDX-License-Identifier = "MIT"\n`;
  writeFileSync(join(folder, "REUSE.toml"), ["version = 1\n", ...patterns.map(table)].join("\n"));
}

/** One file of `megabytes`, made of `filler` over and over, with its header at the very end. */
export function writeLargeFile(root, megabytes, filler) {
  mkdirSync(root);
  const block = Buffer.alloc(2 ** 20, filler);
  for (let written = 0; written < megabytes; written++) appendFileSync(join(root, "large"), block);
  appendFileSync(join(root, "large"), HEADER);
}
