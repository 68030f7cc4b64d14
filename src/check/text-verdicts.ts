import { readFileSync, statSync } from "node:fs";
import { errorCode } from "../base/errors.js";
import type { Candidate } from "../identify/candidate.js";
import { bundledCorpus } from "../identify/corpus.js";
import { DEFAULT_THRESHOLD, findLicenses } from "../identify/find-licenses.js";
import { readWords } from "../identify/soft-words.js";
import { isDeprecatedId } from "../licenses/list.js";
import { successorsOf } from "../licenses/successors.js";
import { bundledText } from "../licenses/texts.js";
import type { LicenseText } from "../project/license-texts.js";
import { diskPath } from "../project/paths.js";
import { leadsOutside, type ProjectRoot } from "../project/root.js";
import { decodeText, splitLines } from "../text/decode.js";
import type { TextVerdict } from "./subject.js";

const LARGEST_TEXT = 2 ** 20;
// With more words than this beside the expected text, it may be part of another licence.
const MOST_WORDS_BEFORE = 250;
const MOST_WORDS_AFTER = 8;

const squeezed = (text: string): string => text.replace(/\s+/g, " ").trim();

function compare(text: string, id: string): Pick<TextVerdict, "problem" | "found" | "line"> | undefined {
  const expected = bundledText(id);
  if (expected === undefined || squeezed(expected) === squeezed(text)) return undefined;
  const name = isDeprecatedId(id) ? successorsOf(id)[0] : id;
  // A retired licence with no plain successor is not in the index.
  if (name === undefined || name.includes(" ")) return undefined;
  const words = readWords(text);
  const options = { corpus: bundledCorpus(), threshold: DEFAULT_THRESHOLD, textsOnly: true };
  const isExact = ({ ids, changes }: Candidate): boolean => ids.includes(name) && changes.length === 0;
  const quick = findLicenses(words, { ...options, only: name }).find(isExact);
  if (quick && quick.from <= MOST_WORDS_BEFORE && words.list.length - quick.to <= MOST_WORDS_AFTER) return undefined;
  const matches = findLicenses(words, options);
  if (matches.some(isExact)) return undefined;
  const own = matches.find(({ ids }) => ids.includes(name));
  const lineOf = (word: number): number =>
    splitLines(text.slice(0, words.starts[Math.min(word, words.list.length - 1)])).length;
  if (own) return { problem: "modified", line: lineOf(Math.min(...own.changes.map(({ from }) => from))) };
  const other = matches.toSorted((left, right) => right.to - right.from - (left.to - left.from))[0];
  // Twins that differ in a name alone fit equally well.
  if (quick && other && other.core.to - other.core.from <= quick.core.to - quick.core.from + MOST_WORDS_AFTER)
    return undefined;
  return other ? { problem: "other", found: other.ids[0], line: lineOf(other.from) } : { problem: "unrecognised" };
}

function judgeText(project: ProjectRoot, { id, path }: LicenseText): TextVerdict[] {
  const file = diskPath(project.root, path);
  let verdict: ReturnType<typeof compare>;
  try {
    if (leadsOutside(project, path) || statSync(file).size > LARGEST_TEXT) verdict = { problem: "unread" };
    else {
      const text = decodeText(readFileSync(file));
      verdict = text.trim() === "" ? { problem: "empty" } : compare(text, id);
    }
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    verdict = { problem: "unread" };
  }
  return verdict ? [{ path, id, ...verdict }] : [];
}

/** The texts in LICENSES/ that are not what their names say. */
export function judgeTexts(project: ProjectRoot, texts: readonly LicenseText[]): TextVerdict[] {
  return texts.flatMap((text) => judgeText(project, text));
}
