import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ours, time } from "./measure.js";

const ARGUMENTS = ["annotate", "-c", "Example Project", "-l", "MIT", "-r", "--fallback-dot-license"];

/** Each tool works on a fresh clone. */
export function* annotate({ linux, scratch, hasReuse }) {
  if (!linux) return;
  const inClone = (name, command) => {
    execFileSync("git", ["clone", "-q", linux, join(scratch, name)]);
    return time(command, join(scratch, name));
  };
  const seconds = inClone("ours", ours(...ARGUMENTS, "."));
  const peer = hasReuse && inClone("peer", ["reuse", ...ARGUMENTS, "."]);
  yield ["`annotate -r` on Linux", seconds, peer ? `${(seconds / peer).toFixed(3)} × reuse` : "", "0.1 ×", peer];
}
