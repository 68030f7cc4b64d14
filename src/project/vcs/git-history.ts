import { InputError } from "../../base/errors.js";
import { runGit } from "./git-program.js";
import { ProgramError, records } from "./program.js";

export interface History {
  /** The first and last year in which each file was changed, by today's name. */
  years: Map<string, [first: number, last: number]>;
  isShallow: boolean;
}

// Checking signatures, and the drivers that a repository can name, would start programs.
const LOG = [
  "log",
  "--no-show-signature",
  "--no-ext-diff",
  "--no-textconv",
  "--no-color",
  "--topo-order",
  "--relative",
];
const FORMAT = ["-z", "--name-status", "--find-renames", "--format=%ad", "--date=format:%Y"];

function yearsIn(log: string): History["years"] {
  const years: History["years"] = new Map();
  // The log runs backwards, so an old name is met after the rename that ended it. Null: another file had the name then.
  const currentName = new Map<string, string | null>();
  const fields = records(log).values();
  let year = 0;
  for (const field of fields) {
    const status = field.trim();
    if (/^\d+$/.test(status)) year = Number(status);
    if (!/^[A-Z]/.test(status)) continue;
    const oldName: string | undefined = /^[RC]/.test(status) ? fields.next().value : undefined;
    const name: string = fields.next().value ?? "";
    const path = currentName.has(name) ? currentName.get(name) : name;
    if (oldName !== undefined && status.startsWith("R")) currentName.set(name, null).set(oldName, path ?? null);
    if (!path || status === "D") continue;
    const [first, last] = years.get(path) ?? [year, year];
    years.set(path, [Math.min(first, year), Math.max(last, year)]);
  }
  return years;
}

/** Reads the history of every file below `root` in one pass over the log. */
export async function readHistory(root: string, signal?: AbortSignal): Promise<History> {
  try {
    const state = await runGit(["rev-parse", "--is-shallow-repository", "--verify", "--quiet", "HEAD"], {
      cwd: root,
      accept: [0, 1],
      signal,
    });
    const [shallow, head] = records(state.stdout, "\n");
    const log = head ? (await runGit([...LOG, ...FORMAT], { cwd: root, signal })).stdout : "";
    return { years: yearsIn(log), isShallow: shallow === "true" };
  } catch (error) {
    throw error instanceof ProgramError
      ? new InputError(`the years cannot be taken from git: ${error.message}`)
      : error;
  }
}

/** A git setting, or undefined. Settings handed down through the environment are left out. */
export async function gitSetting(root: string, key: string): Promise<string | undefined> {
  const env = { GIT_CONFIG_COUNT: undefined, GIT_CONFIG_PARAMETERS: undefined };
  try {
    return (await runGit(["config", "--get", key], { cwd: root, env, accept: [0, 1] })).stdout.trim() || undefined;
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}
