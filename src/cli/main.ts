import { causeOf } from "../base/errors.js";
import { commander } from "./declare.js";
import { EXIT, isAllWritten, tell, writeError } from "./output.js";
import { createProgram } from "./program.js";

function exitCodeAfter(error: unknown, showsTrace: boolean): number {
  // Commander has printed its own message, or the help or version that was asked for.
  if (error instanceof commander.CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.usage;
  tell("error", causeOf(error));
  // By name, because each command's bundle has its own copy of the class.
  if ((error as Error).name === "InputError") return EXIT.usage;
  if (showsTrace && error instanceof Error) writeError(`${error.stack}\n`);
  return EXIT.failed;
}

export async function main(): Promise<void> {
  const program = createProgram();
  const words = process.argv.slice(2);
  try {
    await program.parseAsync(words.length > 0 ? words : ["--help"], { from: "user" });
  } catch (error) {
    process.exitCode = exitCodeAfter(error, program.opts().debug === true);
  }
  // Left to end by itself, Node first frees all memory piece by piece.
  if (isAllWritten()) process.exit();
}
