export interface BlockComment {
  open: string;
  /** What starts each line inside the comment, with its spacing. */
  inner: string;
  /** The last line, with its indentation. */
  close: string;
  /** What else, beside `close`, would end the comment early or keep it from ending. */
  forbidden?: RegExp;
}

/** How a language writes comments. Where it has both forms, headers use `line` unless told otherwise. */
export interface CommentStyle {
  line?: string;
  /** All that starts a line comment, where that is more than `line`. */
  lineStart?: RegExp;
  block?: BlockComment;
  /**
   * Set for a template language, where all that follows a comment is output. `line`: the comment takes its line end
   * with it. `glued`: it does not, so the template goes on right after it. Otherwise the terminator that trims.
   */
  silence?: "line" | "glued" | { trimming: string };
}

const block = (open: string, close: string, inner = "", forbidden?: RegExp): BlockComment => ({
  open,
  inner,
  close,
  forbidden,
});
// Comments nest in Rust, Kotlin, Swift and others.
const C_BLOCK = block("/*", " */", " * ", /\/\*/);

/** The styles that reuse has too, under its names. */
const SHARED_STYLES = {
  applescript: { line: "--", block: block("(*", "*)", "", /\(\*/) },
  aspx: { block: block("<%--", "--%>") },
  bat: { line: "REM", lineStart: /^(?:@?rem\b|::)/i },
  bibtex: { block: block("@Comment{", "}", "", /[{@]/) },
  c: { block: C_BLOCK },
  cpp: { line: "//", block: C_BLOCK },
  cppsingle: { line: "//" },
  f: { line: "c", lineStart: /^[cC*!]/ },
  f90: { line: "!" },
  ftl: { block: block("<#--", "-->"), silence: "line" },
  handlebars: { block: block("{{!--", "--}}", "", /--~\}\}/), silence: "line" },
  haskell: { line: "--" },
  html: { block: block("<!--", "-->", "", /--!>/) },
  jinja: { block: block("{#", "#}"), silence: { trimming: "-#}" } },
  julia: { line: "#", block: block("#=", "=#", "", /#=/) },
  lean: { line: "--", block: block("/-", " -/", " - ", /\/-/) },
  lisp: { line: ";;;", lineStart: /^;/ },
  m4: { line: "dnl", lineStart: /^dnl\b/, silence: "line" },
  man: { line: '.\\"', lineStart: /^['.]\\"/ },
  // OCaml reads strings inside comments, so a lone quote runs on.
  ml: { block: block("(*", " *)", " * ", /\(\*|^[^"]*(?:"[^"]*"[^"]*)*"[^"]*$/) },
  pascal: { line: "//", block: block("{", "}", " ", /\{/) },
  plantuml: { line: "'", block: block("/'", " '/", " ' ") },
  python: { line: "#" },
  rst: { line: "..", lineStart: /^\.\.(?:$|\s(?![_|[]|\S+::))/ },
  semicolon: { line: ";" },
  tex: { line: "%" },
  vim: { line: '"' },
  vst: { block: block("#*", "*#", "  "), silence: "glued" },
  xquery: { block: block("(:", " :)", " : ", /\(:/) },
} as const satisfies Record<string, CommentStyle>;

export const COMMENT_STYLES = {
  ...SHARED_STYLES,
  basic: { line: "'" },
  blade: { block: block("{{--", "--}}"), silence: "glued" },
  // Column 7 makes it a comment in fixed format, and "*>" in free format.
  cobol: { line: "      *>", lineStart: /^ {6}\*|^\s*\*>/ },
  erb: { block: block("<%#", "%>"), silence: "glued" },
  forth: { line: "\\" },
  gotemplate: { block: block("{{/*", "*/}}", "", /\*\//), silence: { trimming: "*/ -}}" } },
  haml: { line: "-#", silence: "line" },
  jsp: { block: block("<%--", "--%>"), silence: "glued" },
  liquid: { block: block("{% comment %}", "{% endcomment %}", "", /\{[{%]/), silence: "glued" },
  mdx: { block: block("{/*", "*/}", "", /\*\//) },
  mermaid: { line: "%%" },
  mustache: { block: block("{{!", "}}"), silence: "line" },
  pug: { line: "//-", silence: "line" },
  razor: { block: block("@*", "*@"), silence: "line" },
  smarty: { block: block("{*", "*}"), silence: "glued" },
  texinfo: { line: "@c", lineStart: /^@c(?:omment)?\b/ },
  velocity: { line: "##", silence: "line" },
  wat: { line: ";;" },
} as const satisfies Record<string, CommentStyle>;

export type StyleName = keyof typeof COMMENT_STYLES;

/** What a tag's value loses at its end, longest first. Taking off more than reuse does would change verdicts. */
export const COMMENT_TERMINATORS: readonly string[] = [
  ...new Set(Object.values<CommentStyle>(SHARED_STYLES).flatMap((style) => style.block?.close.trim() ?? [])),
].sort((left, right) => right.length - left.length);
