import { causeOf, errorCode } from "../base/errors.js";
import { NO_COLOUR, type Palette } from "../report/format.js";
import { printable } from "../text/printable.js";

export const EXIT = { fine: 0, failed: 1, usage: 2 } as const;

const PIECE_LENGTH = 64 * 1024;

/** Writes results to standard output. Stops quietly where the reader has gone, as `head` does. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let pending = "";
  const flush = async (): Promise<boolean> => {
    // Errors reach the callback too. Without a listener they would also be thrown.
    if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
    const error = await new Promise((resolve) => process.stdout.write(pending, resolve));
    pending = "";
    if (!error) return true;
    if (errorCode(error) === "EPIPE" || errorCode(error) === "EOF") return false;
    throw new Error(`cannot write to standard output: ${causeOf(error)}`);
  };
  for (const piece of pieces) {
    pending += piece;
    if (pending.length >= PIECE_LENGTH && !(await flush())) return;
  }
  if (pending !== "") await flush();
}

/** Writes raw text to standard error, where a failure to write has nobody left to tell. */
export function writeError(text: string): void {
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(text);
}

export function tell(label: "error" | "warning" | "note" | "debug", message: string): void {
  writeError(`${label}: ${printable(message)}\n`);
}

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

export async function loadPalette(): Promise<Palette> {
  const isForced = !["", "0", "false"].includes(process.env.FORCE_COLOR ?? "");
  if (process.env.NO_COLOR || !(isForced || isTerminal(process.stdout))) return NO_COLOUR;
  const chalk = new (await import("chalk")).Chalk({ level: 1 });
  return { good: chalk.green, error: chalk.red, warning: chalk.yellow, strong: chalk.bold, faint: chalk.dim };
}
