import { hasStrayBytes } from "../../text/utf8.js";
import { COMPANION_SUFFIX } from "../covered.js";
import { runGit } from "./git-program.js";
import { orFallBack, records } from "./program.js";
import type { Listing, ListRequest, VersionControl } from "./version-control.js";

const GITLINK_MODE = "160000";
// Windows limits a command line to 32,767 characters.
const LONGEST_PATHSPECS = 16_000;

function pathspecs(only: readonly string[] | undefined): string[] {
  const joined = only?.join(" ");
  return only && joined && joined.length < LONGEST_PATHSPECS && !hasStrayBytes(joined) ? ["--", ...only] : [];
}

function listFiles({ folder, only, signal }: ListRequest, ...flags: string[]): ReturnType<typeof runGit> {
  return runGit(["--literal-pathspecs", "ls-files", "-z", ...flags, ...pathspecs(only)], { cwd: folder, signal });
}

/** Answers without loading the index, which in a large checkout takes longer than all the rest. */
async function matchesNoPattern({ folder, signal }: ListRequest, paths: readonly string[]): Promise<boolean> {
  const input = paths.map((path) => `./${path}\0`).join("");
  const args = ["check-ignore", "--no-index", "--stdin", "-z"];
  return (await runGit(args, { cwd: folder, input, accept: [0, 1], signal })).stdout === "";
}

async function listTracked(request: ListRequest): Promise<Listing> {
  const listing: Listing = { files: [], checkouts: [], unreadable: [] };
  // Without modes a submodule looks like a file, and is dropped later for being a folder.
  if (!request.includeSubmodules) return { ...listing, files: records((await listFiles(request)).stdout) };
  for (const entry of records((await listFiles(request, "--stage")).stdout)) {
    (entry.startsWith(GITLINK_MODE) ? listing.checkouts : listing.files).push(entry.slice(entry.indexOf("\t") + 1));
  }
  return listing;
}

async function listUntracked(request: ListRequest): Promise<Listing> {
  const flags = ["--others", "--exclude-standard"];
  // A companion counts even where it is ignored. A folder with such a name does not.
  let output = await listFiles(request, ...flags, `--exclude=!*${COMPANION_SUFFIX}`);
  if (output.stdout.includes(`${COMPANION_SUFFIX}/`)) output = await listFiles(request, ...flags);
  const paths = records(output.stdout);
  const warnings = output.stderr.matchAll(/could not open directory '(.*)\/': (.*)/g);
  return {
    files: paths.filter((path) => !path.endsWith("/")),
    checkouts: paths.filter((path) => path.endsWith("/")).map((path) => path.slice(0, -1)),
    unreadable: [...warnings].map(([, path = "", cause = ""]) => ({ path, cause: cause.toLowerCase() })),
  };
}

async function askGit(request: ListRequest): Promise<Listing> {
  const { only } = request;
  if (only && (await matchesNoPattern(request, only))) return { files: [...only], checkouts: [], unreadable: [] };
  // Finding the untracked files takes three times as long.
  const handOver = ({ files, checkouts }: Listing): string[] => {
    request.handOver(files);
    return checkouts;
  };
  const [untracked, submodules] = await Promise.all([listUntracked(request), listTracked(request).then(handOver)]);
  return { ...untracked, checkouts: submodules.concat(untracked.checkouts) };
}

export const git: VersionControl = {
  list: (request) =>
    orFallBack(
      () => askGit(request),
      async () => (await import("./git-files.js")).listWithoutGit(request),
      (failure) => request.note(`${failure}. Reading the .gitignore files instead, which also hide tracked files.`),
    ),
};
