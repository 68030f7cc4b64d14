import type { Span } from "./restrictions.js";

export type MatchKind = "text" | "notice" | "url";

/** A stretch of words where the input differs from the licence. */
export interface Change extends Span {
  /** The licence's words that are not there. */
  removed: string;
}

/** A licence found among the words `from` to `to`. */
export interface Candidate extends Span {
  /** The first is reported. Several mean that the words cannot tell. */
  ids: string[];
  kind: MatchKind;
  confidence: number;
  /** The words that decide. Around them a match may have a title, an appendix or boilerplate. */
  core: Span;
  changes: Change[];
}
