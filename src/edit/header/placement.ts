import type { Language } from "../../comments/language.js";
import { COMMENT_STYLES, type CommentStyle } from "../../comments/styles.js";
import { PLAIN_TEXT, type Syntax } from "./syntax.js";
import { type Comment, commentOf, commentsFrom, endOf, matchAt, pastLineEnd } from "./top-comments.js";

/** The top of a file: where a new header may go, and what is there already. */
export interface Top {
  /** The first place where a comment changes nothing. */
  at: number;
  syntax: Syntax;
  /** `tight`: no blank line before it. `inline`: within a line of PHP. `php-page`: in PHP tags of its own. */
  setting: "usual" | "tight" | "inline" | "php-page";
  /** All comments at the top, those that must stay first included. */
  comments: Comment[];
  /** The comments, or their parts, that can take more lines. */
  open: Comment[];
}

// "#![" starts an attribute in Rust. Guile and Scala close a shebang block with "!#". nix-shell reads several lines.
const SHEBANG = /#![^\n]*\n(?:(?:[^\n]*\n){0,10}?(?:::)?!#\r?\n)|(?:#!(?!\[)[^\r\n]*(?:\r\n|\n|\r|$))+/y;
const FRONT_MATTER = /(---|\+\+\+)(?:cargo|toml|yaml)?[ \t]*\r?\n(?:[\s\S]*?\n)??(?:\1|\.\.\.)[ \t]*(?:\r?\n|$)/y;
// Between two horizontal rules there is prose, not settings.
const SETTINGS = /^[^\n]*\n\s*(?:[#[]|["'\w.$@-][^\n:=]*[:=]|---|\+\+\+)/;
const PHP_OPENING = /<\?(?:php|hh)(?:[ \t]*(?:\r\n|\n|\r|$)|[ \t])/iy;

// Emacs reads the first two lines, as Python and Ruby do for the encoding. Vim reads five.
const EDITOR_LINES: readonly [pattern: RegExp, lines: number][] = [
  [/-\*-.*-\*-|coding[:=][ \t]*[\w.-]+/, 2],
  [/\s(?:vi|[vV]im|ex):\s?(?:set? )?\w+[=:\s]|\bkate: /, 5],
];

function linesBefore(text: string, at: number): number {
  return text.slice(0, at).match(/\r\n|\n|\r/g)?.length ?? 0;
}

/** The end of the last comment line that works only where it is, or `from` if there is none. */
function pastDirectives(text: string, from: number, comments: Comment[], directive: RegExp | undefined): number {
  let end = from;
  comments.slice(0, 3).forEach((comment, order) => {
    const first = linesBefore(text, comment.start);
    const last = comment.lines.findLast(
      (line, index) =>
        (order === 0 && directive?.test(line.text)) ||
        EDITOR_LINES.some(([pattern, lines]) => first + index < lines && pattern.test(line.text)),
    );
    if (last) end = pastLineEnd(text, comment.syntax.form === "block" ? comment.end : endOf(last));
  });
  return end;
}

function topAfter(text: string, from: number, syntax: Syntax, language: Language | undefined): Top {
  const { style, forbidden } = syntax;
  const styles: CommentStyle[] = language?.alsoReads ? [style, COMMENT_STYLES[language.alsoReads]] : [style];
  let comments = commentsFrom(text, from, styles, forbidden);
  let at = style === PLAIN_TEXT ? from : pastDirectives(text, from, comments, language?.directive);
  // YAML's document marker does not end the top of the file.
  const marker = comments.length === 0 && style.line === "#" ? matchAt(/---[ \t]*\r?\n/y, text, from) : undefined;
  if (marker) comments = commentsFrom(text, from + marker.length, styles, forbidden);
  // The Linux kernel's tools want a lone licence tag to stay on the first line.
  const [first] = comments;
  const isLoneTag = first?.start === 0 && first.lines.length === 1 && first.lines[0]?.tag?.kind === "expression";
  if (first && isLoneTag && (first.syntax.form === "block" || first.syntax.style !== style) && !style.silence) {
    at = Math.max(at, pastLineEnd(text, first.end));
  }
  const open = comments.flatMap((comment) => {
    if (comment.syntax.style !== style) return [];
    if (comment.syntax.form === "block") return [comment];
    return (
      commentOf(
        comment.syntax,
        comment.lines.filter(({ start }) => start >= at),
      ) ?? []
    );
  });
  return { at, syntax, setting: "usual", comments, open };
}

function phpTop(text: string, from: number, syntax: Syntax, language: Language): Top {
  const opening = matchAt(PHP_OPENING, text, from);
  if (opening === undefined) return { at: from, syntax, setting: "php-page", comments: [], open: [] };
  // "?>" ends the code even inside a line comment.
  const closing = /(?:\/\/|#)[^\r\n]{0,1000}\?>/.exec(text)?.index;
  const top = topAfter(text.slice(0, closing), from + opening.length, syntax, language);
  if (!/[ \t]$/.test(opening) || top.at > from + opening.length) return top;
  const open = top.open.filter((comment) => comment.syntax.form === "block");
  return { ...top, open, syntax: { ...syntax, form: syntax.style.block ? "block" : "line" }, setting: "inline" };
}

function frontMatterTop(text: string, from: number, syntax: Syntax, language: Language): Top | undefined {
  const matter = language.frontMatter && matchAt(FRONT_MATTER, text, from);
  if (!language.frontMatter || !matter || (language.frontMatter === "python" && !SETTINGS.test(matter)))
    return undefined;
  const inner = topAfter(
    text,
    from + matter.indexOf("\n") + 1,
    { style: COMMENT_STYLES[language.frontMatter], form: "line" },
    undefined,
  );
  const below = topAfter(text, from + matter.length, syntax, language);
  return {
    ...inner,
    setting: "tight",
    comments: [...inner.comments, ...below.comments],
    open: [...inner.open, ...below.open],
  };
}

/** Finds the top of a file, below whatever must stay first. */
export function findTop(text: string, syntax: Syntax, language: Language | undefined): Top {
  // A template's shebang is output, and the header adds nothing before it.
  const hasShebang = syntax.style !== PLAIN_TEXT && !syntax.style.silence;
  let from = (hasShebang && matchAt(SHEBANG, text, 0)?.length) || 0;
  if (!language) return topAfter(text, from, syntax, language);
  if (language.isPhp) return phpTop(text, from, syntax, language);
  const inFrontMatter = frontMatterTop(text, from, syntax, language);
  if (inFrontMatter) return inFrontMatter;
  for (
    let piece: string | undefined = "";
    piece !== undefined;
    piece = (language.prologue && matchAt(language.prologue, text, from)) || undefined
  ) {
    from += piece.length;
  }
  return topAfter(text, from, syntax, language);
}
