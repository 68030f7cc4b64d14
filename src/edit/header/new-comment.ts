import { COMMENT_STYLES } from "../../comments/styles.js";
import type { Top } from "./placement.js";
import { insertion, type Splice } from "./splice.js";

const ENDS_LINE = /[\r\n]/;

/** In a template, the header and what parts it from the text must add nothing to the output. */
function silently(lines: readonly string[], rest: string, lineEnd: string, { syntax: { style, form } }: Top): string {
  const { silence } = style;
  if (silence === "line" || form === "line") return lines.join(lineEnd) + lineEnd;
  // A trimming terminator would also take the white space that the template starts with.
  if (typeof silence !== "object" || /^\s/.test(rest)) return lines.join(lineEnd);
  const closing = lines.at(-1) === style.block?.close ? silence.trimming : undefined;
  return closing ? [...lines.slice(0, -1), closing, ""].join(lineEnd) : lines.join(lineEnd);
}

/** Puts a comment of its own at the top, parted from its neighbours as the language allows. */
export function insertComment(text: string, top: Top, lines: readonly string[], lineEnd: string): Splice {
  const { at, setting, syntax } = top;
  const rest = text.slice(at, at + 200);
  const comment = lines.join(lineEnd);
  // PHP drops the line end after "?>".
  if (setting === "php-page") return insertion(at, ["<?php", comment, "?>", ""].join(lineEnd));
  if (setting === "inline") return insertion(at, comment + (syntax.form === "block" ? " " : lineEnd));
  if (syntax.style.silence) return insertion(at, silently(lines, rest, lineEnd, top));
  const isAtLineStart = ENDS_LINE.test(text[at - 1] ?? "\n");
  const before = at === 0 || setting === "tight" ? "" : lineEnd.repeat(isAtLineStart ? 1 : 2);
  // In reStructuredText an indented block would become part of the comment, unless an empty one parts them.
  const barrier = syntax.style === COMMENT_STYLES.rst && /^[\r\n]*[ \t]+\S/.test(rest) ? `${lineEnd}${lineEnd}..` : "";
  const after = lineEnd.repeat(rest === "" || ENDS_LINE.test(rest[0] as string) ? 1 : 2);
  return insertion(at, before + comment + barrier + after);
}
