import { lazy } from "../base/lazy.js";
import { isDeprecatedId, licenseIds } from "../licenses/list.js";
import { successorsOf } from "../licenses/successors.js";
import type { Candidate } from "./candidate.js";
import { type Words, wordAt } from "./words.js";

const URL =
  /(?:https?:\/\/)?(?:www\.)?\b(?:opensource\.org|spdx\.org|apache\.org|gnu\.org|creativecommons\.org|mozilla\.org|eclipse\.org|boost\.org|choosealicense\.com|mit-license\.org|unlicense\.org|wtfpl\.net|openfontlicense\.org|scripts\.sil\.org)[\w./+-]{0,120}/gi;

/** From an address, in lower case and without its extension, to the name of the licence. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/^opensource\.org\/licenses?\/mit-license$|^mit-license\.org/, "mit"],
  [/^opensource\.org\/licenses?\/bsd-license$/, "bsd-2-clause"],
  [/^(?:opensource\.org|spdx\.org|choosealicense\.com)\/licenses?\/([^/]+?)(?:-license)?$/, "$1"],
  [/^apache\.org\/licenses\/license-(\d\.\d)$/, "apache-$1"],
  [/^gnu\.org\/licenses\/(?:old-licenses\/)?([al]?gpl-\d\.\d)(?:-standalone)?(?:\.\w\w)?$/, "$1"],
  [/^gnu\.org\/licenses\/(?:old-licenses\/)?(fdl-\d\.\d)(?:\.\w\w)?$/, "g$1"],
  [/^creativecommons\.org\/publicdomain\/zero\/1\.0(?:\/.*)?$/, "cc0-1.0"],
  [/^creativecommons\.org\/licenses\/([a-z-]+)\/(\d\.\d)(?:\/(?:legalcode|deed).*)?$/, "cc-$1-$2"],
  [/^creativecommons\.org\/licenses\/([a-z-]+)\/(\d\.\d)\/(\w+)(?:\/.*)?$/, "cc-$1-$2-$3"],
  [/^mozilla\.org\/(?:[\w-]+\/)?mpl\/(?:mpl-)?(\d\.\d)$/, "mpl-$1"],
  [/^eclipse\.org\/legal\/epl-v?(\d)\.?(\d)$/, "epl-$1.$2"],
  [/^boost\.org\/license_1_0$/, "bsl-1.0"],
  [/^unlicense\.org(?:\/unlicense)?$/, "unlicense"],
  [/^wtfpl\.net(?:\/.*)?$/, "wtfpl"],
  [/^openfontlicense\.org$|^scripts\.sil\.org\/ofl$/, "ofl-1.1"],
];

const idsByLowerCase = lazy(() => new Map([...licenseIds()].map((id) => [id.toLowerCase(), id])));

function idsOfUrl(url: string): string[] {
  const address = url.toLowerCase().replace(/^(?:https?:\/\/)?(?:www\.)?|(?:\.(?:html?|txt|php|md|json))?[./]*$/g, "");
  const [pattern, spelling] = SPELLINGS.find(([each]) => each.test(address)) ?? [];
  const id = pattern && spelling && idsByLowerCase().get(address.replace(pattern, spelling));
  if (!id) return [];
  return isDeprecatedId(id) ? successorsOf(id).filter((successor) => !successor.includes(" ")) : [id];
}

/** Finds the addresses at which licences are published. */
export function matchUrls(words: Words): Candidate[] {
  return [...words.source.matchAll(URL)].flatMap(({ 0: url, index }): Candidate[] => {
    const ids = idsOfUrl(url);
    const core = { from: wordAt(words, index), to: wordAt(words, index + url.length) };
    return ids.length > 0 ? [{ ids, kind: "url", confidence: 1, ...core, core, changes: [] }] : [];
  });
}
