export interface BlockComment {
  open: string;
  /** What starts each line inside the comment, with its spacing. */
  inner: string;
  /** The last line, with its indentation. */
  close: string;
}

/** How a language writes comments. Where it has both forms, headers use `line` unless told otherwise. */
export interface CommentStyle {
  line?: string;
  block?: BlockComment;
}

const block = (open: string, close: string, inner = ""): BlockComment => ({ open, inner, close });
const C_BLOCK = block("/*", " */", " * ");

export const COMMENT_STYLES = {
  applescript: { line: "--", block: block("(*", "*)") },
  aspx: { block: block("<%--", "--%>") },
  bat: { line: "REM" },
  bibtex: { block: block("@Comment{", "}") },
  c: { block: C_BLOCK },
  cpp: { line: "//", block: C_BLOCK },
  cppsingle: { line: "//" },
  f: { line: "c" },
  f90: { line: "!" },
  ftl: { block: block("<#--", "-->") },
  handlebars: { block: block("{{!--", "--}}") },
  haskell: { line: "--" },
  html: { block: block("<!--", "-->") },
  jinja: { block: block("{#", "#}") },
  julia: { line: "#", block: block("#=", "=#") },
  lean: { line: "--", block: block("/-", " -/", " - ") },
  lisp: { line: ";;;" },
  m4: { line: "dnl" },
  man: { line: '.\\"' },
  ml: { block: block("(*", " *)", " * ") },
  pascal: { line: "//", block: block("{", "}", " ") },
  plantuml: { line: "'", block: block("/'", " '/", " ' ") },
  python: { line: "#" },
  rst: { line: ".." },
  semicolon: { line: ";" },
  tex: { line: "%" },
  vim: { line: '"' },
  vst: { block: block("#*", "*#", "  ") },
  xquery: { block: block("(:", " :)", " : ") },
} as const satisfies Record<string, CommentStyle>;

export type StyleName = keyof typeof COMMENT_STYLES;

/** Whatever ends a comment in some style, longest first. */
export const COMMENT_TERMINATORS: readonly string[] = [
  ...new Set(Object.values<CommentStyle>(COMMENT_STYLES).flatMap((style) => style.block?.close.trim() ?? [])),
].sort((left, right) => right.length - left.length);
