import { groupBy } from "../base/collections.js";
import { compareSboms } from "./compare.js";
import type { SbomFormat } from "./format-names.js";
import { cycloneDxLosses } from "./formats/cyclonedx.js";
import type { Reading } from "./model.js";
import { readSbom, writeSbom } from "./read-write.js";

/** A document in another format, and what that cannot hold. For SPDX this is found by reading the result back. */
export function convertSbom({ sbom, dropped }: Reading, format: SbomFormat): { pieces: string[]; losses: string[] } {
  const pieces = [...writeSbom(sbom, format)];
  const unread = dropped.map(({ place, message }) => `${place}: ${message}`);
  if (format === "cyclonedx") return { pieces, losses: [...unread, ...cycloneDxLosses(sbom)] };
  const result = readSbom(Buffer.concat(pieces.map((piece) => Buffer.from(piece))), "the result").sbom;
  const lost = compareSboms(sbom, result, true).filter(
    ({ change, field, before }) => change === "removed" || (field && before !== undefined),
  );
  const losses = [
    ...groupBy(lost, ({ subject, field }) => (field ? `${field} of ${subject.split(" ")[0]}` : subject)).values(),
  ].map(([first, ...others]) => {
    const what = first?.field
      ? `${first.after === undefined ? "" : "part of "}${first.field} of ${first.subject}`
      : first?.subject;
    return `${what}${others.length > 0 ? `, and of ${others.length} more` : ""}`;
  });
  return { pieces, losses: [...unread, ...losses] };
}
