import { InputError } from "../base/errors.js";
import { nextTurn } from "../base/event-loop.js";
import { counted } from "../base/wording.js";
import type { StyleName } from "../comments/styles.js";
import type { ProjectOptions } from "../project/project.js";
import { findRoot } from "../project/root.js";
import { loadAnnotations } from "../resolve/annotation-index.js";
import { type FileOutcome, type FileRequest, planHeader, Unsuitable } from "./annotate-file.js";
import { emptyPlan, type Plan, Refusal, type Remark } from "./edit.js";
import { type RequestedValues, valuesFor } from "./header/requested-values.js";
import { DEFAULT_TEMPLATE, loadTemplate } from "./header/template.js";
import { selectFiles } from "./select-files.js";

export interface AnnotateOptions
  extends ProjectOptions,
    RequestedValues,
    Pick<
      FileRequest,
      "form" | "companion" | "skipUnrecognised" | "skipExisting" | "mergeCopyrights" | "replaceLicense" | "noReplace"
    > {
  /** Files, folders and glob patterns, as on a command line. */
  paths: readonly string[];
  recursive?: boolean;
  style?: StyleName;
  /** The name of a template in .reuse/templates/. */
  template?: string;
  onProgress?: (done: number, total: number) => void;
}

export interface AnnotatePlan extends Plan {
  /** How many files need no edit, and how many were passed over on request. */
  unchanged: number;
  skipped: number;
}

const FILES_PER_TURN = 100;
const MOST_NAMED = 5;

function unsuitableError([first, ...others]: Remark[], hasForm: boolean): InputError {
  const names = others.slice(0, MOST_NAMED).map(({ path }) => path);
  const rest = others.length > names.length ? ` and ${counted(others.length - names.length, "more file")}` : "";
  const likewise = names.length > 0 ? ` (likewise ${names.join(", ")}${rest})` : "";
  const ways = hasForm ? "Leave out --single-line or --multi-line, or use" : "Use";
  const advice = `${ways} --style, --fallback-dot-license or --skip-unrecognised. Nothing was written.`;
  return new InputError(`${first?.message}${likewise}. ${advice}`, first?.path);
}

/** Plans headers for files. Writes nothing. */
export async function planAnnotate(options: AnnotateOptions): Promise<AnnotatePlan> {
  const values = valuesFor(options);
  if (values.length === 0) throw new InputError("nothing to add: give --copyright, --license or --contributor");
  const found = findRoot(options);
  const template = options.template === undefined ? DEFAULT_TEMPLATE : loadTemplate(found, options.template);
  const { project, paths } = await selectFiles(found, options.paths, options);
  const annotations = loadAnnotations(project);
  const request: FileRequest = { ...options, values, template };
  const plan: AnnotatePlan = { ...emptyPlan(found.root), unchanged: 0, skipped: 0 };
  const unsuitable: Remark[] = [];
  const planned = new Set<string>();
  for (const [index, path] of paths.entries()) {
    if (index % FILES_PER_TURN === 0) {
      await nextTurn();
      options.signal?.throwIfAborted();
      options.onProgress?.(index, paths.length);
    }
    const tables = annotations.annotationsFor(path);
    const isListed = tables.some(({ notices, expressions }) => notices.length + expressions.length > 0);
    try {
      const { edit, skipped, note }: FileOutcome =
        options.skipExisting && isListed ? { skipped: "existing" } : planHeader(found.root, path, request);
      if (skipped) plan.skipped++;
      else if (!edit) plan.unchanged++;
      // A file and its companion may both have been named.
      else if (planned.size < planned.add(edit.path).size) plan.edits.push(edit);
      if (note) plan.notes.push({ path, message: note });
      const overriding = edit && tables.find(({ precedence }) => precedence === "override");
      if (overriding)
        plan.notes.push({ path, message: `for lint, ${overriding.source}:${overriding.line} overrides its header` });
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof Unsuitable)) throw error;
      (error instanceof Refusal ? plan.refusals : unsuitable).push({ path, message: error.message });
    }
  }
  if (unsuitable.length > 0) throw unsuitableError(unsuitable, options.form !== undefined);
  return plan;
}
