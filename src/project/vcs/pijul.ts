import { ignoreFilesRule } from "./ignore-files.js";
import { records, runProgram } from "./program.js";
import { listTrackedAndUnignored } from "./tracked-and-unignored.js";
import type { VersionControl } from "./version-control.js";

export const pijul: VersionControl = {
  list(request) {
    const { top, signal } = request;
    return listTrackedAndUnignored(request, ignoreFilesRule(top, [".gitignore", ".ignore"]), async () =>
      records((await runProgram("pijul", ["list"], { cwd: top, signal })).stdout, /\r?\n/),
    );
  },
};
