import { lazy } from "../base/lazy.js";
import { bundledText } from "../licenses/texts.js";
import type { Span } from "./restrictions.js";
import { hasFlag, IN_COPYRIGHT, splitWords, type Words } from "./words.js";

/** The notices that licences recommend in their own appendix: the id, and the notice's first and last words. */
const STANDARD_NOTICES: readonly [id: string, pattern: RegExp][] = [
  ["Apache-2.0", /Licensed under the Apache[\s\S]*/],
  ["GPL-2.0-only", /This program is free software;[\s\S]*?USA/],
  ["GPL-3.0-only", /This program is free software:[\s\S]*?licenses\/>/],
  ["LGPL-2.1-only", /This library is free software;[\s\S]*?USA/],
  ["AGPL-3.0-only", /This program is free software:[\s\S]*?licenses\/>/],
  ["GFDL-1.3-only", /Permission is granted to copy, distribute and\/or modify this document[\s\S]*?License"/],
  ["MPL-2.0", /This Source Code Form is subject[\s\S]*?2\.0\/\./],
  ["MPL-1.1", /The contents of this file are subject[\s\S]*?under the License\./],
];
const PHRASE = 3;
const LONGEST_GAP = 5;
const REACH = 160;

const phraseAt = (list: readonly string[], at: number): string => list.slice(at, at + PHRASE).join(" ");

const phrases = lazy(() => {
  const lists = STANDARD_NOTICES.map(
    ([id, pattern]) => splitWords(pattern.exec(bundledText(id) ?? "")?.[0] ?? "").list,
  );
  return new Set(lists.flatMap((list) => list.slice(PHRASE - 1).map((_, at) => phraseAt(list, at))));
});

/** Widens the statement of a notice over the standard sentences around it, as far as `free`. */
export function withBoilerplate({ list, flags }: Words, core: Span, free: Span): Span {
  const isStandard = (at: number): boolean => !hasFlag(flags, at, IN_COPYRIGHT) && phrases().has(phraseAt(list, at));
  let { from, to } = core;
  for (let at = from - 1; at >= free.from && from - at <= PHRASE && core.from - at < REACH; at--) {
    if (isStandard(at)) from = at;
  }
  for (let at = to - PHRASE + 1; at + PHRASE <= free.to && at - to <= LONGEST_GAP * 3 && at - core.to < REACH; at++) {
    // After a long gap, such as an address, one phrase could be chance.
    if (isStandard(at) && (at - to <= LONGEST_GAP || isStandard(at + 1))) to = at + PHRASE;
  }
  return { from, to };
}
