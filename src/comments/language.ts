import type { StyleName } from "./styles.js";

/** What a header must know about a kind of file. The lists of words are separated by white space. */
export interface Language {
  /** `none` is for formats that cannot take a comment, or whose tools would drop it. */
  style: StyleName | "none";
  /** In lower case, without the first dot. */
  extensions?: string;
  /** Whole file names, matched without regard to case. */
  names?: string;
  /** Programs in a shebang, without their version. */
  interpreters?: string;
  /** Text that is no comment and must stay first. Matched at the start, again and again. */
  prologue?: RegExp;
  /** A line of the first comment that works only there. */
  directive?: RegExp;
  /** The file may start with front matter, and the header then goes inside it, in this style. */
  frontMatter?: StyleName;
  /** Other comments that may hold tags already. */
  alsoReads?: StyleName;
  /** What must not stand in a comment, beside what the style forbids. */
  forbidden?: RegExp;
  /** Code stands between `<?php` and `?>`, and all else is output. */
  isPhp?: boolean;
  /** The compiler rejects a second licence tag. */
  hasOneLicenseTag?: boolean;
}

/** A pattern for a whole line that starts with a match of `start`. */
export function lineStarting(start: RegExp): RegExp {
  return new RegExp(String.raw`(?:${start.source})[^\r\n]*(?:\r\n|\n|\r|$)`, start.flags);
}
