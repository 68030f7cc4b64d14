import { splitLines } from "../../text/decode.js";
import { foldersAbove, withForwardSlashes } from "../paths.js";
import { readSettingsFile } from "../read-file.js";
import { orFallBack, records, runProgram } from "./program.js";
import type { ListRequest, VersionControl } from "./version-control.js";
import { type IgnoreRule, walk } from "./walk.js";

// A repository's own .hg/hgrc can name hooks and extensions, so it is not read.
const ENVIRONMENT = { HGRCSKIPREPO: "1", HGPLAIN: "1" };

async function askForIgnored({ top, signal }: ListRequest): Promise<IgnoreRule> {
  const args = ["status", "--ignored", "--terse=i", "--no-status", "--print0"];
  const { stdout } = await runProgram("hg", args, { cwd: top, env: ENVIRONMENT, signal });
  const ignored = new Set(records(stdout).map((path) => withForwardSlashes(path).replace(/\/$/, "")));
  return (path) => ignored.has(path) || foldersAbove(path).some((folder) => ignored.has(folder));
}

function subrepositories(top: string): Set<string> {
  const lines = splitLines(readSettingsFile(top, ".hgsub")?.text ?? "");
  const remapping = lines.findIndex((line) => line.startsWith("["));
  const declarations = lines.slice(0, remapping < 0 ? undefined : remapping).filter((line) => /^[^#;\s].*=/.test(line));
  return new Set(declarations.map((line) => line.slice(0, line.indexOf("=")).trim()));
}

export const mercurial: VersionControl = {
  async list(request) {
    const isIgnored = await orFallBack<IgnoreRule | undefined>(
      () => askForIgnored(request),
      () => undefined,
      (failure) => request.note(`${failure}. Files that Mercurial ignores are checked too.`),
    );
    return walk(request, { isIgnored, submodules: subrepositories(request.top) });
  },
};
