import { licenseIds } from "../licenses/list.js";
import type { NamedLicense } from "./license-names.js";

// These patterns run on words joined by single spaces, each followed by one.

const FAMILIES: readonly [family: string, name: string][] = [
  ["AGPL", "(?:gnu )?(?:affero (?:gnu )?(?:general public license|gpl(?:v)?)|agplv?)"],
  [
    "LGPL",
    "(?:gnu )?(?:(?:lesser|library) (?:gnu )?(?:(?:general )?public license|gplv?)|general lesser public license|lgplv?)",
  ],
  ["GFDL", "(?:gnu )?(?:free documentation license|g?fdlv?)"],
  ["GPL", "(?:gnu )?(?:general public licen[sc]e|gplv?)|gnu (?:public license|general license)"],
];
const NUMBER = String.raw`([123](?:\.[0-3])?)`;
const VERSION = `(?:version|ver|v|rev) `;
const NAME = new RegExp(
  `^(?:the )?(?:(?:(?:either )?${VERSION})${NUMBER} (only )?(?:of )?(?:the )?)?(?:${FAMILIES.map(([, name]) => `(${name})`).join("|")}) `,
);
// What may stand between the name and its version.
const ASIDE =
  "(?:(?:the |gnu )?(?:[al]?gplv?|license) |as (?:published|defined) by (?:the )?free software foundation (?:inc )?|either |in |under |only )*";
const FOLLOWING_VERSION = new RegExp(`^${ASIDE}(?:${VERSION})?${NUMBER} (?!\\d)`);
const FOLLOWING_ASIDE = new RegExp(`^${ASIDE}`);
const SCOPE = new RegExp(
  `^(?:of (?:the|that|this) (?:named )?license |(?:dated )?june 1991 |${ASIDE.slice(3, -2)})*` +
    `(?:(?:or|and) (?:at your (?:option|choice|discretion) )?(?:any |a )?(?:(later|newer|higher|greater|above)(?: versions?)? |(?:${VERSION})?${NUMBER} (?!clause))(?:at your option )?)?`,
);

function idsFor(family: string, version: string | undefined, scopes: string[]): string[] {
  const pattern = new RegExp(
    `^${family}-${version ? version.replace(/^\d$/, "$&.0") : "[\\d.]+"}-(?:${scopes.join("|")})$`,
  );
  return [...licenseIds()].filter((id) => pattern.test(id)).sort();
}

/**
 * A GNU licence, with its version and whether later ones are allowed. `hasPlus` tells whether a `+` follows a word,
 * as in "GPLv2+".
 */
export function gnuLicenseAt(
  list: readonly string[],
  start: number,
  hasPlus: (at: number) => boolean,
): NamedLicense | undefined {
  const text = `${list.slice(start, start + 60).join(" ")} `;
  const name = NAME.exec(text);
  if (!name) return undefined;
  const family = FAMILIES[name.slice(3).findIndex(Boolean)]?.[0] as string;
  let taken = name[0];
  const following = name[1] ? undefined : FOLLOWING_VERSION.exec(text.slice(taken.length));
  const version = name[1] ?? following?.[1];
  taken += (following ?? FOLLOWING_ASIDE.exec(text.slice(taken.length)))?.[0] ?? "";
  const endOf = (words: string): number => start + words.split(" ").length - 1;
  const isPlus = following !== undefined && hasPlus(endOf(taken) - 1);
  const [scope = "", later, otherVersion] = SCOPE.exec(text.slice(taken.length)) ?? [];
  const end = endOf(taken + scope);
  // With no version named, the licence itself lets the user choose any.
  if (!version)
    return { ids: [...idsFor(family, undefined, ["or-later"]), ...idsFor(family, undefined, ["only"])], end };
  if (later || isPlus) return { ids: idsFor(family, version, ["or-later"]), end };
  // "GPLv2" alone is used for both. A sentence that names one version and no later one means that one.
  const isShorthand = /gplv? /.test(name[0]) && !/only |as published|version /.test(taken + scope);
  const ids = idsFor(family, version, isShorthand ? ["only", "or-later"] : ["only"]);
  return {
    ids: otherVersion ? [...idsFor(family, version, ["only"]), ...idsFor(family, otherVersion, ["only"])] : ids,
    end,
  };
}
