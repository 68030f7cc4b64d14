import { COMMENT_TERMINATORS } from "../comments/styles.js";
import { LONGEST_EXPRESSION } from "../licenses/expression.js";
import { formatNotice, NOTICE_START, namesHolder, parseNotice } from "./notice.js";
import { CONTRIBUTOR_TAG, LICENSE_TAG, type TagKind } from "./tags.js";

/** A longer value is cut and ends in "…", which also makes an expression invalid. */
const LONGEST_VALUE = LONGEST_EXPRESSION;
const LONGEST_OPENING = 12;
export const CUT_MARK = "…";

/** The one thing that a line yields. */
export interface LineTag {
  kind: TagKind;
  value: string;
  /** Where the tag starts in the line and where its value ends. */
  start: number;
  end: number;
  opening: string;
  lacksHolder: boolean;
  /** The first id of a licence tag that lost the line to a notice. */
  hiddenId: string | undefined;
}

const TERMINATOR_ENDS = new Set([...COMMENT_TERMINATORS.map((terminator) => terminator.at(-1)), ">", ")", ":"]);
// What follows a value that sits in an XML attribute, a call, or a reStructuredText field.
const CLOSERS = /(?:["']\s*\/?>|"\s*\)|\]\s*::)$/;
const LONGEST_CLOSER = 16;

function withoutTerminators(value: string): string {
  let rest = value;
  while (TERMINATOR_ENDS.has(rest.at(-1))) {
    const ending =
      COMMENT_TERMINATORS.find((terminator) => rest.endsWith(terminator)) ??
      CLOSERS.exec(rest.slice(-LONGEST_CLOSER))?.[0];
    if (ending === undefined) break;
    rest = rest.slice(0, -ending.length).trimEnd();
  }
  return rest;
}

/** Takes off the right side of a frame whose left side is `opening`. Undefined where there is none. */
function withoutFrame(value: string, opening: string): string | undefined {
  if (opening === "" || opening.length > value.length) return undefined;
  for (let at = 0; at < opening.length; at++) if (opening[at] !== value[value.length - 1 - at]) return undefined;
  const rest = value.slice(0, -opening.length);
  // Fortran's "C" opens a comment, and must not take the last letter of "ISC".
  return /\w$/.test(opening) && /\S$/.test(rest) ? undefined : rest.trimEnd();
}

/** Makes a copy, because a slice would keep the whole long line in memory. */
function cutOut(value: string): string {
  return Buffer.from(value.slice(0, LONGEST_VALUE)).toString() + (value.length > LONGEST_VALUE ? CUT_MARK : "");
}

function tagAt(kind: TagKind, line: string, start: number, valueStart: number): LineTag {
  const written = line.slice(valueStart).trimEnd();
  const opening = line.slice(0, start).trim();
  const unframed = withoutFrame(written, opening);
  const bare = withoutTerminators(unframed ?? written);
  const value = unframed === undefined ? (withoutFrame(bare, opening) ?? bare) : bare;
  const end = valueStart + value.length;
  const kept = line.length > LONGEST_VALUE ? cutOut(value.trimStart()) : value.trimStart();
  return {
    kind,
    value: kept,
    start,
    end,
    opening: kind === "expression" ? opening.slice(-LONGEST_OPENING) : "",
    lacksHolder: false,
    hiddenId: undefined,
  };
}

const FIRST_ID = /^[\s(]*([\w.+-]{1,80})/;

// Most notices are in their normal spelling already, after a plain comment marker and with nothing to trim at the end.
const NORMAL_NOTICE =
  /^([\s*#/;]*)(?:SPDX-FileCopyrightText:|Copyright(?: \([Cc]\))?) \d{4}(?:-\d{4})?(?:, \d{4}(?:-\d{4})?)* [A-Za-z][^:]{0,200}[\w.]>?$/;

/** What `readLine` gives for the commonest notices, found in one step. Undefined for any other line. */
export function readNormalNotice(line: string): LineTag | undefined {
  const start = line.length > LONGEST_VALUE ? undefined : NORMAL_NOTICE.exec(line)?.[1]?.length;
  if (start === undefined) return undefined;
  return {
    kind: "notice",
    value: line.slice(start),
    start,
    end: line.length,
    opening: "",
    lacksHolder: false,
    hiddenId: undefined,
  };
}

export function readLine(line: string): LineTag | undefined {
  const noticeAt = line.search(NOTICE_START);
  const licenseAt = line.indexOf(LICENSE_TAG);
  if (noticeAt >= 0) {
    const tag = tagAt("notice", line, noticeAt, noticeAt);
    const notice = parseNotice(tag.value);
    tag.value = formatNotice(notice);
    tag.lacksHolder = !namesHolder(notice);
    if (licenseAt >= 0) tag.hiddenId = FIRST_ID.exec(line.slice(licenseAt + LICENSE_TAG.length))?.[1];
    return tag;
  }
  if (licenseAt >= 0) return tagAt("expression", line, licenseAt, licenseAt + LICENSE_TAG.length);
  const contributorAt = line.indexOf(CONTRIBUTOR_TAG);
  return contributorAt < 0
    ? undefined
    : tagAt("contributor", line, contributorAt, contributorAt + CONTRIBUTOR_TAG.length);
}
