import { isDeprecatedId, licenseIds } from "../licenses/list.js";
import { successorsOf } from "../licenses/successors.js";
import { bundledText } from "../licenses/texts.js";
import { buildIndex, type LicenseSource, serialize, Vocabulary } from "./corpus.js";

// Runs at build time.

const COMMON = new Set(
  "MIT ISC 0BSD BSD-2-Clause BSD-3-Clause BSD-4-Clause Apache-2.0 Zlib HPND MPL-2.0 Unlicense CC0-1.0 PSF-2.0".split(
    " ",
  ),
);

/** Deprecated ids without a successor, and what their text is reported as. */
const WITHOUT_SUCCESSOR: Readonly<Record<string, string>> = {
  wxWindows: "WxWindows-exception-3.1",
  "Net-SNMP": "Net-SNMP",
};

const THIRD_CLAUSE = /Neither the name of the copyright holder nor the names (?:of its|the) contributors may be used/;

/** Other wordings that SPDX's own markup counts as the same licence. */
const VARIANTS: readonly [id: string, written: RegExp, instead: string][] = [
  ["MIT", /permission notice shall/, "permission notice (including the next paragraph) shall"],
  ["ISC", /and\/or distribute/, "and distribute"],
  ["BSD-2-Clause", /THIS SOFTWARE IS PROVIDED([\s\S]*)USE OF THIS SOFTWARE/, "THIS IS PROVIDED$1USE OF THIS"],
  ["BSD-3-Clause", THIRD_CLAUSE, "The name of the author may not be used"],
  ["BSD-4-Clause", THIRD_CLAUSE, "The name of the author may not be used"],
];

/** Of ids with one text, the one that claims least comes first. */
const modesty = (id: string): number => id.length + (/-only$/.test(id) ? -10 : 0);

function* sources(): Iterable<LicenseSource> {
  for (const id of [...licenseIds()].sort((left, right) => modesty(left) - modesty(right))) {
    const text = bundledText(id);
    if (text === undefined) continue;
    const name = isDeprecatedId(id) ? (WITHOUT_SUCCESSOR[id] ?? successorsOf(id)[0]?.split(" WITH ")[1]) : id;
    if (name === undefined) continue;
    yield { id: name, text, bonus: COMMON.has(id) ? 1 : 0 };
    for (const [, written, instead] of VARIANTS.filter(([other]) => other === id)) {
      if (!written.test(text)) throw new Error(`the text of ${id} no longer has ${written}`);
      yield { id, text: text.replace(written, instead) };
    }
    // SPDX's text has the GPL after the LGPL's own terms, which mostly stand alone.
    const gpl = id.startsWith("LGPL-3.0") ? text.indexOf("GNU GENERAL PUBLIC LICENSE") : -1;
    if (gpl > 0) yield { id, text: text.slice(0, gpl) };
  }
}

/** The files of the bundled index, by name. */
export function bundledIndexFiles(): Record<string, Buffer | string> {
  const vocabulary = new Vocabulary();
  return serialize(buildIndex([...sources()], vocabulary, true), vocabulary);
}
