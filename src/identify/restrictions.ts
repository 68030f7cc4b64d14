import { gapBefore, type Words } from "./words.js";

// Terms are often added as a sentence before or after a licence, which itself stays word for word.

const USE = "(?:used?|sold|sell|resell|resold|redistribut\\w+|distribut\\w+|modif\\w+|copy|copied|sublicens\\w+)";
const RESTRICTION = new RegExp(
  [
    String.raw`\b(?:non ?commercial|not for (?:\w+ )?(?:commercial|profit|military|resale|sale))`,
    String.raw`\b(?:no|not|never|except|excluding) (?:\w+ ){0,6}(?:commercial|military|nuclear)`,
    String.raw`\b(?:commercial|military) (?:\w+ ){0,8}(?:prohibited|forbidden|not (?:allowed|permitted)|requires?)`,
    String.raw`\b(?:software|code|work|program|library|it|you) (?:(?:may|must|shall|can|is|are) (?:not|never|only)|cannot) (?:be |to be |allowed to |permitted to )?${USE}\b(?! (?:\w+ ){0,3}(?:according to|under the|in accordance|in compliance)| (?:this|these|the) \w+ except)`,
    String.raw`\b(?:personal|academic|educational|research|evaluation|internal) (?:\w+ ){0,3}(?:use|purposes?) only`,
    String.raw`\bonly (?:\w+ ){0,3}for (?:personal|academic|educational|research|evaluation)`,
    String.raw`\bcommons clause\b|\bgood not evil\b|\badditional (?:restrictions?|conditions?) `,
  ].join("|"),
);
const CODE = /[{}=]|;\s*$|\*\/|-->/m;
const REACH = 150;

export interface Span {
  from: number;
  to: number;
}

function isSentenceStart(words: Words, at: number): boolean {
  return /[.!?]\W*\s|\n[^\w\n]*\n/.test(gapBefore(words, at));
}

/** How far prose goes from `from` towards `limit`, before code or the end of the comment. */
function proseEnd(words: Words, from: number, limit: number): number {
  const step = limit < from ? -1 : 1;
  let at = from;
  const isCode = (position: number): boolean => CODE.test(gapBefore(words, position).replace(/={3,}/g, ""));
  while (at !== limit && Math.abs(at - from) < REACH && !isCode(at)) at += step;
  return at;
}

/** The sentences around a match, up to its neighbours, that restrict what it allows. */
export function restrictionsAround(words: Words, match: Span, free: Span): Span[] {
  const sides = [
    { from: proseEnd(words, match.from, free.from), to: match.from },
    { from: match.to, to: proseEnd(words, match.to, free.to) },
  ];
  return sides.flatMap(({ from, to }) => {
    const found: Span[] = [];
    for (let start = from, end = from + 1; end <= to; end++) {
      if (end < to && !isSentenceStart(words, end)) continue;
      if (RESTRICTION.test(`${words.list.slice(start, end).join(" ")} `)) found.push({ from: start, to: end });
      start = end;
    }
    return found;
  });
}
