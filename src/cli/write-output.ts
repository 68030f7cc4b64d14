import { basename, resolve } from "node:path";
import { causeOf } from "../base/errors.js";
import { writeWhole } from "../edit/apply.js";
import { formatOfName, type SbomFormat } from "../sbom/format-names.js";
import { print } from "./output.js";

export interface OutputFlags {
  output?: string;
  format?: SbomFormat;
}

export function formatFor({ format, output = "" }: OutputFlags): SbomFormat {
  return format ?? formatOfName(basename(output));
}

/** Writes to the file that `--output` names, else to standard output. */
export async function writeOutput(pieces: Iterable<string>, { output }: OutputFlags): Promise<void> {
  if (output === undefined || output === "-") return print(pieces);
  try {
    writeWhole(resolve(output), pieces);
  } catch (error) {
    throw new Error(`${output}: cannot be written: ${causeOf(error)}`);
  }
}
