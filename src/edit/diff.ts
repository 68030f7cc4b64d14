import { readFileSync } from "node:fs";
import { loadPackage } from "../base/package.js";
import { diskPath } from "../project/paths.js";
import { decodeText } from "../text/decode.js";
import { printable } from "../text/printable.js";
import { type Edit, type Plan, piecesAfter } from "./edit.js";

const CONTEXT_LINES = 3;
// Enough of the unchanged rest for the context, so that a large file is not compared whole.
const REST_LINES = 2 * CONTEXT_LINES + 2;

function sharedTailLength(before: string, after: string): number {
  let shared = 0;
  while (shared < Math.min(before.length, after.length) && before.at(-1 - shared) === after.at(-1 - shared)) shared++;
  let cut = before.length - shared;
  for (let line = 0; line < REST_LINES && cut < before.length; line++)
    cut = before.indexOf("\n", cut) + 1 || before.length;
  return before.length - cut;
}

function diffOf(root: string, edit: Edit): string {
  const { structuredPatch } = loadPackage<typeof import("diff")>("diff");
  const content = edit.before ? readFileSync(diskPath(root, edit.path)) : Buffer.alloc(0);
  const textOf = (bytes: Buffer): string =>
    (bytes[0] === 0xef && bytes[1] === 0xbb ? "\ufeff" : "") + decodeText(bytes);
  const [before, after] = [textOf(content), textOf(Buffer.concat(piecesAfter(edit, content)))];
  const tail = sharedTailLength(before, after);
  const { hunks } = structuredPatch(
    "",
    "",
    before.slice(0, before.length - tail),
    after.slice(0, after.length - tail),
    "",
    "",
    {
      context: CONTEXT_LINES,
    },
  );
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  const name = printable(edit.path);
  const lines = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines.map((line) =>
      line.replace(/[^\t\f]+?(?=[\t\f]|\r?$)/gs, (part) => (part === "\r" ? part : printable(part))),
    ),
  ]);
  const ending = name.includes(" ") ? "\t" : "";
  const [from, to] = [
    edit.before ? `a/${name}${ending}` : "/dev/null",
    edit.after ? `b/${name}${ending}` : "/dev/null",
  ];
  return `--- ${from}\n+++ ${to}\n${lines.join("\n")}\n`;
}

/** A plan as a unified diff, a file at a time. Text in another encoding is shown as UTF-8. */
export function* unifiedDiff({ root, edits }: Pick<Plan, "root" | "edits">): Iterable<string> {
  for (const edit of edits) yield diffOf(root, edit);
}
