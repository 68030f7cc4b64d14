import type { Language } from "../../comments/language.js";
import { Refusal } from "../edit.js";
import { growsInto, joinComment } from "./join-comment.js";
import { insertComment } from "./new-comment.js";
import { findTop, type Top } from "./placement.js";
import { mergeCopyrights, replaceLicenses } from "./rewrite-tags.js";
import { type Splice, spliced } from "./splice.js";
import { commentLines, type Syntax } from "./syntax.js";
import { DEFAULT_TEMPLATE, type Template } from "./template.js";
import { type Comment, commentOf, linesFrom } from "./top-comments.js";
import { type HeaderValue, valuesMissingFrom } from "./values.js";

export interface HeaderRequest {
  values: readonly HeaderValue[];
  syntax: Syntax;
  language: Language | undefined;
  template: Template;
  lineEnd: string;
  mergeCopyrights?: boolean;
  replaceLicense?: boolean;
  /** Write a comment of its own, whatever the file has. */
  noReplace?: boolean;
}

export interface NewText {
  text: string;
  /** How many characters at its end are those of the old text. */
  keptEnd: number;
  /** What must be read back from it. */
  values: readonly HeaderValue[];
  /** What it no longer says, on request. */
  dropped: readonly HeaderValue[];
}

const tagsOf = (comments: readonly Comment[]): HeaderValue[] =>
  comments.flatMap(({ lines }) => lines.flatMap(({ tag }) => tag ?? []));

function headerLines(values: readonly HeaderValue[], template: Template, syntax: Syntax): string[] {
  const lines = template.render(values);
  return template.isCommented ? lines : commentLines(lines, syntax);
}

/** A commented template need not write a comment of the file's style, so its header is known by its first and last line. */
function withTemplateHeader(text: string, top: Top, { template, values }: HeaderRequest): Top {
  if (!template.isCommented || tagsOf(top.comments).length > 0) return top;
  const rendered = template.render(values);
  const lines = linesFrom(text, top.at + (/^[\r\n]*/.exec(text.slice(top.at))?.[0].length ?? 0), text.length);
  const firstTag = lines.findIndex(({ tag }) => tag);
  const last = lines.findIndex((line, index) => index >= firstTag && line.text === rendered.at(-1));
  const isThere = firstTag >= 0 && firstTag < rendered.length && (lines[0]?.text === rendered[0] || firstTag === 0);
  const comment = isThere ? commentOf(top.syntax, lines.slice(0, last + 1)) : undefined;
  return comment ? { ...top, comments: [comment], open: [comment] } : top;
}

/** The header as the template would write it afresh, if that only adds lines to it. */
function regrown(
  text: string,
  top: Top,
  header: Comment,
  missing: HeaderValue[],
  request: HeaderRequest,
): Splice | undefined {
  const { template, lineEnd } = request;
  let lines: string[];
  try {
    lines = headerLines([...tagsOf([header]), ...missing], template, header.syntax);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
  const old = text.slice(header.start, header.end);
  if (!growsInto(header, lines) || old !== header.lines.map((line) => line.text).join(lineEnd)) return undefined;
  const followsPrologue =
    header.start === top.at && top.at > 0 && top.setting === "usual" && !header.syntax.style.silence;
  return {
    start: header.start,
    end: header.end,
    text: (followsPrologue && missing.length > 0 ? lineEnd : "") + lines.join(lineEnd),
  };
}

function additions(text: string, top: Top, values: readonly HeaderValue[], request: HeaderRequest): Splice[] {
  const { template, lineEnd, language, noReplace } = request;
  const present = tagsOf(top.comments);
  const missing = valuesMissingFrom(noReplace ? [] : present, values);
  const isDefault = template === DEFAULT_TEMPLATE;
  if (missing.length === 0 && isDefault) return [];
  const licenseCount = (list: HeaderValue[]): number => list.filter(({ kind }) => kind === "expression").length;
  if (language?.hasOneLicenseTag && licenseCount(missing) > 0 && licenseCount([...present, ...missing]) > 1) {
    throw new Refusal("its compiler takes only one licence tag; give one expression, with --replace-license");
  }
  const header = noReplace ? undefined : top.open.find((comment) => tagsOf([comment]).length > 0);
  const grown = header && regrown(text, top, header, missing, request);
  if (grown) return [grown];
  if (missing.length === 0) return [];
  const joined = header && isDefault ? joinComment(text, header, missing, lineEnd) : undefined;
  return joined ?? [insertComment(text, top, headerLines(missing, template, top.syntax), lineEnd)];
}

function withSplices(old: NewText, splices: readonly Splice[]): NewText {
  const keptEnd = splices.reduce((least, { end }) => Math.min(least, old.text.length - end), old.keptEnd);
  return { ...old, text: spliced(old.text, splices), keptEnd };
}

/** Adds values to the top of a text. Nothing that is there changes, unless merging or replacing is asked for. */
export function addHeader(original: string, request: HeaderRequest): NewText {
  const topOf = (text: string): Top =>
    withTemplateHeader(text, findTop(text, request.syntax, request.language), request);
  let result: NewText = { text: original, keptEnd: original.length, values: request.values, dropped: [] };
  for (const rewrite of [request.mergeCopyrights && mergeCopyrights, request.replaceLicense && replaceLicenses]) {
    if (!rewrite) continue;
    const comments = request.noReplace ? [] : topOf(result.text).comments;
    const { splices, values, dropped } = rewrite(result.text, comments, [...result.values]);
    result = { ...withSplices(result, splices), values, dropped: [...result.dropped, ...dropped] };
  }
  return withSplices(result, additions(result.text, topOf(result.text), result.values, request));
}
