import { listed, quoted } from "../base/wording.js";
import { LONGEST_EXPRESSION } from "./expression.js";
import { isDeprecatedId, isLicenseRef, isListedId, withoutPlus } from "./list.js";
import { idsSpelledLike } from "./suggest.js";

/** A name in a manifest that stands for no licence, or for several. */
export interface UnclearName {
  cause: string;
  /** Counted from 1. */
  column: number;
}

// "or later" belongs to the name before it.
const SEPARATOR = /([()]|\s*[/|&]+\s*|\s+(?:or(?!\s+(?:any\s+)?(?:later|newer))|and|with)\s+)/i;

function operatorFor(separator: string): string {
  const word = separator.trim().toUpperCase();
  return /^[()]$/.test(word) ? word : ` ${/^[/|]/.test(word) ? "OR" : word.startsWith("&") ? "AND" : word} `;
}

function idsFor(name: string): string[] {
  if (isLicenseRef(name) || (isListedId(withoutPlus(name)) && !isDeprecatedId(withoutPlus(name)))) return [name];
  return idsSpelledLike(name.replace(/\s+or\s+(?:any\s+)?(?:later|newer).*/i, "+"));
}

/** Spells an expression as manifests have them (`MIT/Apache-2.0`, `Apache 2`, `GPLv2+`) with SPDX ids and operators. */
export function respell(text: string): string | UnclearName {
  if (text.length > LONGEST_EXPRESSION) return text;
  // "The MIT License (MIT)" says one thing twice.
  const whole = idsFor(text.trim().replace(/(?<=[a-z\d]) \([\w.-]+\)$/, ""));
  if (whole.length === 1) return whole[0] as string;
  let result = "";
  let offset = 0;
  for (const [index, part] of text.split(SEPARATOR).entries()) {
    const name = part.trim();
    if (index % 2 === 1) result += operatorFor(part);
    else if (name !== "") {
      const ids = idsFor(name);
      const cause = ids.length === 0 ? "is not a known licence" : `may mean ${listed(ids, "or")}`;
      if (ids.length !== 1) return { cause: `${quoted(name)} ${cause}`, column: offset + part.indexOf(name) + 1 };
      result += ids[0];
    }
    offset += part.length;
  }
  return result.trim();
}
