import { readFileSync } from "node:fs";
import { builtFile } from "../base/package.js";

/** Every tag has one of these in it. Lines without one are never decoded. */
export const MARKERS = ["SPDX-", "Copyright", "©", "REUSE-Ignore"];

/** A file is read through a window of this size, which fits a processor's cache. */
export const WINDOW_BYTES = 256 * 1024;

export const LF = 0x0a;
export const CR = 0x0d;

/** A window for UTF-8 text, and the searches that look at each of its bytes. Ranges exclude `to`. */
export interface Search {
  window: Buffer;
  /** The start of the first marker that lies wholly in the range, or -1. */
  nextMarker(from: number, to: number): number;
  /** The first CR or LF, or `to`. */
  nextLineEnd(from: number, to: number): number;
  /** CR LF counts once, at its LF. So this looks at the byte at `to`. */
  countLineEnds(from: number, to: number): number;
  /** How many bytes at the start of the window are printable ASCII or white space, up to `to`. */
  plainLength(to: number): number;
}

/** The tuned search, or undefined on a platform without WebAssembly SIMD. */
export function createSimdSearch(): Search | undefined {
  let instance: WebAssembly.Instance;
  const code = readFileSync(builtFile("search.wasm"));
  try {
    instance = new WebAssembly.Instance(new WebAssembly.Module(code));
  } catch {
    // No WebAssembly, no SIMD, or no address space for its memory.
    return undefined;
  }
  const { memory, ...functions } = instance.exports as unknown as Omit<Search, "window"> & {
    memory: WebAssembly.Memory;
  };
  return { window: Buffer.from(memory.buffer, 0, WINDOW_BYTES), ...functions };
}
