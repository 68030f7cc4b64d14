import type { Command } from "commander";
import { DRY_RUN, flag, onRun, withExamples } from "../declare.js";
import type { ExplainFlags } from "../explain.js";
import type { FixFlags } from "../fix.js";
import type { InitFlags } from "../init.js";

export function declareInit(program: Command): void {
  const command = program
    .command("init")
    .description("find the project's licence, and write the configuration and LICENSES/")
    .option("-l, --license <EXPRESSION>", "the licence, where the project's files do not settle it")
    .addOption(flag("-i, --interactive", "ask for the licence").conflicts("license"))
    .option(...DRY_RUN);
  withExamples(command, "reuse-ts init", "reuse-ts init --license GPL-3.0-or-later");
  onRun<InitFlags>(command, async (flags) => (await import("../init.js")).runInit(flags));
}

export function declareFix(program: Command): void {
  const command = program
    .command("fix")
    .description("mend what lint finds, and list what is left for a person")
    .argument("[PATH...]", "only these files and folders")
    .option("--defaults", "also give the default holder and licence to files that name no other")
    .option("--unsafe", "also remove unused texts and orphaned companions")
    .option(...DRY_RUN);
  withExamples(command, "reuse-ts fix --defaults --dry-run", "reuse-ts fix src");
  onRun<FixFlags>(command, async (flags, paths) => (await import("../fix.js")).runFix(flags, paths));
}

export function declareExplain(program: Command): void {
  const command = program
    .command("explain")
    .description("show what applies to a file, and why")
    .argument("<PATH...>")
    .option("-j, --json", "print a JSON report");
  withExamples(command, "reuse-ts explain src/main.c");
  onRun<ExplainFlags>(command, async (flags, paths) => (await import("../explain.js")).runExplain(flags, paths));
}
