import { withBoilerplate } from "./boilerplate.js";
import type { Candidate } from "./candidate.js";
import type { Corpus } from "./corpus.js";
import { matchNotices } from "./match-notices.js";
import { matchTexts } from "./match-texts.js";
import { matchUrls } from "./match-urls.js";
import { restrictionsAround, type Span } from "./restrictions.js";
import type { Words } from "./words.js";

export const DEFAULT_THRESHOLD = 0.8;

export interface SearchOptions {
  corpus: Corpus;
  threshold: number;
  /** Look for full texts alone. */
  textsOnly?: boolean;
  /** Look for the text of this one licence. */
  only?: string;
}

/** The stretch around each match that its neighbours leave free. */
function freeAround(matches: readonly Candidate[], order: number, words: Words): Span {
  return { from: matches[order - 1]?.to ?? 0, to: matches[order + 1]?.core.from ?? words.list.length };
}

function gapsBetween(matches: readonly Span[], words: Words): Span[] {
  return [{ to: 0 }, ...matches].map(({ to }, order) => ({ from: to, to: matches[order]?.from ?? words.list.length }));
}

/** A title or an appendix gives way to a neighbour's terms. */
function clip(matches: Candidate[], words: Words): void {
  matches.forEach((match, order) => {
    const free = freeAround(matches, order, words);
    match.from = Math.max(match.from, free.from);
    match.to = Math.min(match.to, free.to);
  });
}

const NEARBY = 40;

/** "Released under the MIT License:" above the text, or an address beside a notice, is no second licence. */
function repeatsNeighbour(candidate: Candidate, before: Candidate | undefined, after: Candidate | undefined): boolean {
  const isSame = (other: Candidate): boolean =>
    other.ids.length <= candidate.ids.length && other.ids.every((id) => candidate.ids.includes(id));
  return (
    (before !== undefined && candidate.from - before.to < NEARBY && isSame(before)) ||
    (after !== undefined && after.from - candidate.to < NEARBY && isSame(after))
  );
}

/** Adds the matches that `find` makes in each gap between those there are. */
function fillGaps(matches: Candidate[], words: Words, find: (gap: Span) => Candidate[]): Candidate[] {
  return gapsBetween(matches, words).flatMap((gap, order) => [
    ...find(gap).filter((found) => !repeatsNeighbour(found, matches[order - 1], matches[order])),
    ...matches.slice(order, order + 1),
  ]);
}

function noticesIn(words: Words, gap: Span): Candidate[] {
  const notices = matchNotices(words, gap);
  notices.forEach((notice, order) => {
    const free = { from: notices[order - 1]?.to ?? gap.from, to: notices[order + 1]?.core.from ?? gap.to };
    Object.assign(notice, withBoilerplate(words, notice.core, free));
  });
  return notices;
}

function addRestrictions(matches: Candidate[], words: Words): void {
  matches.forEach((match, order) => {
    if (match.kind === "url" || match.ids.some((id) => /-NC-|noncommercial/i.test(id))) return;
    const free = { from: matches[order - 1]?.to ?? 0, to: matches[order + 1]?.from ?? words.list.length };
    // In a text, a restriction may also stand between the title and the terms.
    const inner = { from: match.kind === "text" ? match.core.from : match.from, to: match.to };
    for (const { from, to } of restrictionsAround(words, inner, free)) {
      if (from < match.core.from && from >= match.from && match.core.from - match.from > NEARBY) continue;
      match.changes.push({ from, to, removed: "" });
      match.confidence *= (match.to - match.from) / (match.to - match.from + to - from);
      [match.from, match.to] = [Math.min(match.from, from), Math.max(match.to, to)];
    }
  });
}

/** Every licence among the words, in order and without overlap. Texts come before notices, and notices before addresses. */
export function findLicenses(words: Words, { corpus, threshold, textsOnly, only }: SearchOptions): Candidate[] {
  let matches = matchTexts(words, corpus, threshold, only);
  clip(matches, words);
  if (!textsOnly) {
    matches = fillGaps(matches, words, (gap) =>
      noticesIn(words, gap).filter(({ confidence }) => confidence >= threshold),
    );
    const urls = matchUrls(words);
    let next = 0;
    matches = fillGaps(matches, words, (gap) => {
      const first = next;
      while (next < urls.length && (urls[next] as Candidate).to <= gap.to) next++;
      return urls.slice(first, next).filter(({ from }) => from >= gap.from);
    });
  }
  addRestrictions(matches, words);
  return matches;
}
