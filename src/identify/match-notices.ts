import type { Candidate } from "./candidate.js";
import { gnuLicenseAt } from "./gnu-notices.js";
import { licenseNamedAt, type NamedLicense } from "./license-names.js";
import type { Span } from "./restrictions.js";
import { gapBefore, hasFlag, STARTS_LINE, type Words, wordSet } from "./words.js";

// A notice is a statement such as "licensed under the terms of NAME". Its grammar is matched, not its wording, because
// people shorten and reword it freely, while one word ("later") can change its meaning.

const HINGES = wordSet("under to by license licensed");
const GRANT =
  /(?:^| )((?:(?:dual |re)?licens(?:ed|es)|(?:re)?distribut(?:ed?|able)|released?|available|provided|published|offered|covered|placed|used?|modif(?:y|ied)|cop(?:y|ied)|free software|open source|falls?|is|are)(?: \w+){0,6}? under|subject to|(?:governed|covered) by|according to)$/;
const NEGATED = /\b(?:not|never|no longer|formerly|previously|originally|was|were|if|whether|unless)(?: \w+){0,2}$/;
const TERMS =
  /^(?:(?:both |either )?(?:the )?(?:terms|conditions|provisions)(?: and (?:the )?conditions)? (?:of|contained in|in) )?(?:either |both )?(?:(?:the|an?) )?/;
const JOINER = /^(?:and )?(?:or|and) (?:at your (?:option|choice) |alternatively )?(?:under )?/;
const LOOK_BACK = 12;
const AMBIGUOUS_CONFIDENCE = 0.9;

const textAt = (list: readonly string[], from: number, count: number): string =>
  `${list.slice(from, from + count).join(" ")} `;
const countOf = (text: string | undefined): number => (text ? text.trim().split(" ").length : 0);

function licenseAt(words: Words, start: number, needsNoun: boolean): NamedLicense | undefined {
  const { list, source, ends } = words;
  const at = start + countOf(TERMS.exec(textAt(list, start, 12))?.[0]);
  const gnu = gnuLicenseAt(list, at, (word) => source[ends[word] as number] === "+");
  if (gnu) return gnu.ids.length > 0 ? gnu : undefined;
  const named = licenseNamedAt(list, at);
  if (!named || /^(?:style|like|type|compatible|ish)$/.test(list[named.end] ?? "")) return undefined;
  // Many ids are ordinary words, so a name counts only with a version, with "licence", or as one of a well-known few.
  const isMarked = list.slice(at, named.end).some((word) => /license|^\d/.test(word));
  return isMarked || (!needsNoun && /^(?:MIT|ISC|BSD|Apache|MPL|Zlib|WTFPL)/.test(named.ids[0] ?? ""))
    ? named
    : undefined;
}

/** Where the statement that hinges on this word starts, if one does, and whether its verb says "licence" itself. */
function statementStart(words: Words, hinge: number, free: Span): { from: number; isExplicit: boolean } | undefined {
  const { list, flags } = words;
  if (list[hinge]?.startsWith("license")) {
    const isLabel =
      hasFlag(flags, hinge, STARTS_LINE) &&
      /:|\n/.test(gapBefore(words, hinge + 1)) &&
      !/["'_(]$/.test(gapBefore(words, hinge));
    return isLabel || /@$/.test(gapBefore(words, hinge)) ? { from: hinge, isExplicit: true } : undefined;
  }
  const before = list.slice(Math.max(hinge - LOOK_BACK, free.from), hinge + 1).join(" ");
  const grant = GRANT.exec(before)?.[1];
  if (!grant || NEGATED.test(before.slice(0, -grant.length - 1)) || /\bnot\b/.test(grant)) return undefined;
  return { from: hinge + 1 - countOf(grant), isExplicit: /licens|released|distributed/.test(grant) };
}

/** "MIT licensed" has its verb last. */
function adjectiveNotice(words: Words, hinge: number, free: Span): Candidate[] {
  if (words.list[hinge] !== "licensed" || !/^(?:is|are)$/.test(words.list[hinge - 2] ?? "") || hinge - 2 < free.from)
    return [];
  const named = licenseAt(words, hinge - 1, false);
  return named ? [noticeOf(named.ids, { from: hinge - 2, to: hinge + 1 })] : [];
}

function noticeOf(ids: string[], core: Span): Candidate {
  return { ids, kind: "notice", confidence: ids.length > 1 ? AMBIGUOUS_CONFIDENCE : 1, ...core, core, changes: [] };
}

function noticesAt(words: Words, hinge: number, free: Span): Candidate[] {
  const start = statementStart(words, hinge, free);
  if (!start) return adjectiveNotice(words, hinge, free);
  const notices: Candidate[] = [];
  let from = start.from;
  for (let named = licenseAt(words, hinge + 1, !start.isExplicit); named && named.end <= free.to; ) {
    notices.push(noticeOf(named.ids, { from, to: named.end }));
    from = named.end;
    const joiner = JOINER.exec(textAt(words.list, from, 8))?.[0];
    named = joiner ? licenseAt(words, from + countOf(joiner), !start.isExplicit) : undefined;
  }
  return notices;
}

/** Finds the statements in a stretch of words that put something under a licence. */
export function matchNotices(words: Words, free: Span): Candidate[] {
  const notices: Candidate[] = [];
  for (let at = free.from; at < free.to; at++) {
    if (!HINGES.has(words.list[at] as string)) continue;
    notices.push(...noticesAt(words, at, { from: notices.at(-1)?.to ?? free.from, to: free.to }));
    at = Math.max(at, (notices.at(-1)?.to ?? 0) - 1);
  }
  return notices;
}
