import { InputError } from "../base/errors.js";
import { openText } from "../text/editable.js";
import type { Candidate, MatchKind } from "./candidate.js";
import { bundledCorpus } from "./corpus.js";
import { DEFAULT_THRESHOLD, findLicenses, type SearchOptions } from "./find-licenses.js";
import { readWords } from "./soft-words.js";
import type { Words } from "./words.js";

/** A place where a text departs from the licence. */
export interface Difference {
  line: number;
  /** The licence's words that are missing, in lower case. */
  removed: string;
  added: string;
}

export interface LicenseMatch {
  id: string;
  kind: MatchKind;
  /** From 0 to 1: the share of the words that agree. */
  confidence: number;
  startLine: number;
  endLine: number;
  /** `endByte` is the first byte after the match. */
  startByte: number;
  endByte: number;
  /** Set where the terms differ from those of `id`. */
  modified?: true;
  differences?: Difference[];
  /** Set where the words fit the `alternatives` as well as they fit `id`. */
  ambiguous?: true;
  alternatives?: string[];
}

export interface Identified {
  /** The share of the words that lie in a match. */
  coverage: number;
  matches: LicenseMatch[];
}

export const LARGEST_INPUT_MIB = 64;

const rounded = (share: number): number => Math.floor(share * 1000 + 1e-9) / 1000;

/** Tells lines and bytes for offsets that are asked for in ascending order. */
function positioner(
  text: string,
  markLength: number,
  byteLength: (text: string) => number,
): (offset: number) => { line: number; byte: number } {
  let [done, line, byte] = [0, 1, markLength];
  return (offset) => {
    const piece = text.slice(done, offset);
    line += piece.match(/\r\n?|\n/g)?.length ?? 0;
    byte += byteLength(piece);
    done = Math.max(done, offset);
    return { line, byte };
  };
}

function describe(
  candidate: Candidate,
  { source, starts, ends }: Words,
  positionOf: ReturnType<typeof positioner>,
): LicenseMatch {
  const {
    ids: [id = "", ...alternatives],
    kind,
    confidence,
    from,
    to,
    changes,
  } = candidate;
  const start = positionOf(starts[from] as number);
  const differences = changes
    .toSorted((left, right) => left.from - right.from)
    .map((change): Difference => {
      const added = change.to > change.from ? source.slice(starts[change.from], ends[change.to - 1]) : "";
      const { line } = positionOf(starts[Math.min(change.from, to - 1)] as number);
      return { line, removed: change.removed, added: added.replace(/\s*\n[\s*#/;%-]*|\s+/g, " ") };
    });
  const lastWordEnd = ends[to - 1] as number;
  const end = positionOf(lastWordEnd + (/^[."')>]*/.exec(source.slice(lastWordEnd, lastWordEnd + 4))?.[0].length ?? 0));
  return {
    id,
    kind,
    confidence: rounded(confidence),
    startLine: start.line,
    endLine: end.line,
    startByte: start.byte,
    endByte: end.byte,
    ...(differences.length > 0 && { modified: true, differences }),
    ...(alternatives.length > 0 && { ambiguous: true, alternatives }),
  };
}

/** Finds the licence texts, notices and addresses in the content of a file. A binary file has none. */
export function identifyBytes(bytes: Buffer, options: Partial<SearchOptions> = {}): Identified {
  if (bytes.length > LARGEST_INPUT_MIB * 2 ** 20)
    throw new InputError(`larger than the limit of ${LARGEST_INPUT_MIB} MiB`);
  const file = openText(bytes);
  if (!file) return { coverage: 0, matches: [] };
  const words = readWords(file.text);
  const found = findLicenses(words, {
    ...options,
    corpus: options.corpus ?? bundledCorpus(),
    threshold: options.threshold ?? DEFAULT_THRESHOLD,
  });
  const positionOf = positioner(file.text, file.mark.length, (text) => file.encode(text)?.length ?? 0);
  const covered = found.reduce((sum, { from, to }) => sum + to - from, 0);
  return {
    coverage: rounded(covered / Math.max(words.list.length, 1)),
    matches: found.map((match) => describe(match, words, positionOf)),
  };
}
