import { spawn } from "node:child_process";
import { accessSync, constants, existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { causeOf } from "../../base/errors.js";
import { decodeReversibly, encodeReversibly } from "../../text/utf8.js";

/** A version control program is missing or refused to answer. */
export class ProgramError extends Error {}

export interface ProgramOptions {
  cwd: string;
  /** Changes to the environment. Undefined removes a variable. */
  env?: NodeJS.ProcessEnv;
  input?: string;
  /** Exit codes that are answers, not failures. */
  accept?: readonly number[];
  signal?: AbortSignal;
}

export interface ProgramOutput {
  stdout: string;
  stderr: string;
}

/** Searches only the absolute folders of PATH. Left to itself, Windows would start a `git.exe` in the project. */
function findProgram(name: string): string | undefined {
  const fileName = process.platform === "win32" ? `${name}.exe` : name;
  for (const folder of (process.env.PATH ?? "").split(delimiter)) {
    const path = join(folder, fileName);
    if (!isAbsolute(folder) || !existsSync(path)) continue;
    try {
      accessSync(path, constants.X_OK);
      return path;
    } catch {
      // Not executable, so the search goes on as a shell's would.
    }
  }
  return undefined;
}

export function runProgram(name: string, args: readonly string[], options: ProgramOptions): Promise<ProgramOutput> {
  const { cwd, input, accept = [0], signal } = options;
  return new Promise((resolve, reject) => {
    const program = findProgram(name);
    if (!program) throw new ProgramError(`${name} is not installed`);
    const env = { ...process.env, ...options.env };
    const stdin = input === undefined ? "ignore" : "pipe";
    const child = spawn(program, args, { cwd, env, signal, windowsHide: true, stdio: [stdin, "pipe", "pipe"] });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout?.on("data", (chunk) => stdout.push(chunk));
    child.stderr?.on("data", (chunk) => stderr.push(chunk));
    // A program that stops reading says why in its exit code.
    child.stdin?.on("error", () => {}).end(encodeReversibly(input ?? ""));
    child.on("error", (error) => {
      reject(signal?.aborted ? signal.reason : new ProgramError(`${name} cannot be started: ${causeOf(error)}`));
    });
    child.on("close", (code) => {
      const messages = decodeReversibly(Buffer.concat(stderr));
      if (code !== null && accept.includes(code)) {
        resolve({ stdout: decodeReversibly(Buffer.concat(stdout)), stderr: messages });
      } else reject(new ProgramError(`${name} failed: ${messages.trim().split(/\r?\n/)[0] || "it gave no reason"}`));
    });
  });
}

/** The records of an output in which each is followed by `terminator`. */
export function records(output: string, terminator: string | RegExp = "\0"): string[] {
  const parts = output.split(terminator);
  if (parts.at(-1) === "") parts.pop();
  return parts;
}

/** Runs `attempt`. Where a program fails in it, says what follows from that and runs `fallback`. */
export async function orFallBack<Result>(
  attempt: () => Promise<Result>,
  fallback: () => Result | Promise<Result>,
  note: (failure: string) => void,
): Promise<Result> {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    note(error.message);
    return fallback();
  }
}
