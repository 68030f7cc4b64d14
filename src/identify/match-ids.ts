import type { LicenseMatch } from "./identify.js";

export const idsOf = ({ id, alternatives = [] }: LicenseMatch): string[] => [id, ...alternatives];
