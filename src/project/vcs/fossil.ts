import { parse } from "node:path";
import { orFallBack, records, runProgram } from "./program.js";
import type { Listing, ListRequest, VersionControl } from "./version-control.js";
import { walk, withinFolder } from "./walk.js";

/** A build with TH1 hooks runs the repository's script before each command. Other builds reject the flag against it. */
async function safetyFlags({ top, signal }: ListRequest): Promise<string[]> {
  const { stdout } = await runProgram("fossil", ["version", "-v"], { cwd: parse(top).root, signal });
  return stdout.includes("TH1_HOOKS") ? ["--no-th-hook"] : [];
}

async function askFossil(request: ListRequest): Promise<Listing> {
  const flags = await safetyFlags(request);
  const ask = async (...args: string[]): Promise<string[]> => {
    const { stdout } = await runProgram("fossil", [...args, ...flags], { cwd: request.top, signal: request.signal });
    return withinFolder(request, records(stdout, /\r?\n/));
  };
  return { files: (await ask("ls")).concat(await ask("extras", "--dotfiles")), checkouts: [], unreadable: [] };
}

export const fossil: VersionControl = {
  list: (request) =>
    orFallBack(
      () => askFossil(request),
      () => walk(request),
      (failure) => request.note(`${failure}. Files that Fossil ignores are checked too.`),
    ),
};
