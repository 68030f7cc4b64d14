import { readFileSync } from "node:fs";
import { lazy } from "../base/lazy.js";
import { builtFile } from "../base/package.js";
import { licenseIds } from "./list.js";

export interface SupportedLicense {
  id: string;
  /** The full name, or the id for the few licences that are newer than the bundled names. */
  name: string;
  reference: string;
}

/** The licences of the SPDX License List, ordered by id. */
export function supportedLicenses(): SupportedLicense[] {
  const names: Record<string, string> = JSON.parse(readFileSync(builtFile("license-names.json"), "utf8"));
  return [...licenseIds()]
    .sort((left, right) => (left.toLowerCase() < right.toLowerCase() ? -1 : 1))
    .map((id) => ({ id, name: names[id] ?? id, reference: `https://spdx.org/licenses/${id}.html` }));
}

export const osiApprovedIds: () => string[] = lazy(() =>
  JSON.parse(readFileSync(builtFile("osi-approved.json"), "utf8")),
);
