import type { Format } from "./format.js";

/** Each format is loaded only when it is asked for. */
export const FORMATS = {
  plain: async (): Promise<Format> => (await import("./plain.js")).plainReport,
  lines: async (): Promise<Format> => (await import("./lines.js")).linesReport,
  json: async (): Promise<Format> => (await import("./json.js")).jsonReport,
};

export type FormatName = keyof typeof FORMATS;
