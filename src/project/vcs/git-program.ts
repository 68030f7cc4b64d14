import { type ProgramOptions, type ProgramOutput, runProgram } from "./program.js";

const ENVIRONMENT: NodeJS.ProcessEnv = {
  // Hooks set these for their own repository, which need not be the one we ask about.
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_COMMON_DIR: undefined,
  GIT_LITERAL_PATHSPECS: undefined,
  // A partial clone would fetch what it lacks, through commands that its own settings name.
  GIT_ALLOW_PROTOCOL: "none",
  GIT_NO_LAZY_FETCH: "1",
  GIT_OPTIONAL_LOCKS: "0",
  LC_ALL: "C",
};

/** Runs git so that the repository's own settings start no program. */
export function runGit(args: readonly string[], options: ProgramOptions): Promise<ProgramOutput> {
  return runProgram("git", ["-c", "core.fsmonitor=", ...args], { ...options, env: { ...ENVIRONMENT, ...options.env } });
}
