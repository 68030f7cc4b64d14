import { getOrCreate } from "../base/collections.js";
import { lazy } from "../base/lazy.js";
import { isDeprecatedId } from "../licenses/list.js";
import { supportedLicenses } from "../licenses/names.js";
import { splitWords, wordSet } from "./words.js";

/** Words that people put into a licence's name or leave out. */
const FILLERS = wordSet(
  "the license licensed version v ver public open source software international unported generic",
);
const LONGEST_NAME = 16;

const ALIASES: Readonly<Record<string, string>> = {
  "Apache-2.0": "Apache",
  "BSD-2-Clause": "2 clause BSD|two clause BSD|simplified BSD|BSD 2|BSD 2 clause simplified",
  "BSD-3-Clause": "3 clause BSD|three clause BSD|new BSD|modified BSD|revised BSD|BSD 3|BSD new",
  "BSD-3-Clause BSD-2-Clause": "BSD",
  "BSL-1.0": "Boost",
  "CC0-1.0": "CC0|Creative Commons Zero|Creative Commons CC0",
  MIT: "Expat|MIT X11|MIT Expat",
  NCSA: "University of Illinois",
  "Artistic-1.0-Perl Artistic-2.0": "Artistic",
  "MPL-2.0 MPL-1.1": "Mozilla|MPL",
  "CDDL-1.0 CDDL-1.1": "Common Development and Distribution|CDDL",
  "OFL-1.1": "SIL Font|SIL OFL 1.1|Font 1.1",
  "PSF-2.0": "Python Foundation|PSF",
};

interface Node {
  next: Map<string, Node>;
  ids?: string[];
}

function keyOf(word: string): string {
  return word.replace(/^(\d+)\.0$/, "$1");
}

const root = lazy((): Node => {
  const tree: Node = { next: new Map() };
  const add = (name: string, ids: string[]): void => {
    let node = tree;
    for (const word of splitWords(name).list.filter((each) => !FILLERS.has(each))) {
      node = getOrCreate(node.next, keyOf(word), () => ({ next: new Map() }));
    }
    if (node !== tree) node.ids ??= ids;
  };
  for (const { id, name } of supportedLicenses()) {
    // The GNU licences have a grammar of their own.
    if (isDeprecatedId(id) || /^(?:[AL]?GPL|GFDL)-/.test(id)) continue;
    add(id, [id]);
    add(name, [id]);
    if (id.startsWith("CC")) add(`Creative Commons ${id}`, [id]);
    if (id.startsWith("CC-BY"))
      add(
        name
          .replace("Non Commercial", "NonCommercial")
          .replace("Share Alike", "ShareAlike")
          .replace("No Derivatives", "NoDerivatives"),
        [id],
      );
  }
  for (const [ids, names] of Object.entries(ALIASES)) {
    for (const name of names.split("|")) add(name, name === "Apache" ? [ids, "Apache-1.1"] : ids.split(" "));
  }
  return tree;
});

export interface NamedLicense {
  ids: string[];
  /** The word after the name. */
  end: number;
}

/** The longest name of a licence that starts at a word. */
export function licenseNamedAt(list: readonly string[], start: number): NamedLicense | undefined {
  let node: Node | undefined = root();
  let found: NamedLicense | undefined;
  for (let at = start; node && at < Math.min(start + LONGEST_NAME, list.length); at++) {
    const word = list[at] as string;
    if (!FILLERS.has(word)) node = node.next.get(keyOf(word));
    if (node?.ids && (!FILLERS.has(word) || word === "license")) found = { ids: node.ids, end: at + 1 };
  }
  return found;
}
