import { lazy } from "../base/lazy.js";
import { exceptionIds, licenseIds, withoutPlus } from "./list.js";
import { successorsOf } from "./successors.js";

const byLowerCase = lazy(() => new Map([...licenseIds(), ...exceptionIds()].map((id) => [id.toLowerCase(), id])));

/** What to write for an id in the wrong case, or for a deprecated one with one meaning. Otherwise the id itself. */
export function correctedId(id: string): string {
  const plain = byLowerCase().get(withoutPlus(id).toLowerCase());
  const cased = byLowerCase().get(id.toLowerCase()) ?? (plain ? `${plain}+` : id);
  const [successor, ...others] = successorsOf(cased);
  return successor !== undefined && others.length === 0 ? successor : cased;
}
