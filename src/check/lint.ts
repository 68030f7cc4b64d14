import type { ScanOptions } from "../extract/scan-files.js";
import { entryAt } from "../project/paths.js";
import { openProject, type ProjectOptions } from "../project/project.js";
import { findRoot, projectPathOf } from "../project/root.js";
import { type ResolvedProject, resolveProject } from "../resolve/resolve-project.js";
import type { ReuseInfo } from "../resolve/reuse-info.js";
import { type Finding, RULES } from "./findings.js";
import type { Rule, Subject } from "./rule.js";

export interface LintOptions extends ProjectOptions, ScanOptions {
  /** Check only these files, given as on a command line, and only by the rules that concern single files. */
  files?: readonly string[];
}

export interface LintResult {
  /** The absolute path that all other paths start from. */
  root: string;
  /** The covered files, sorted by path. */
  files: ReuseInfo[];
  /** Sorted by rule, then by path. */
  findings: Finding[];
  /** The licence and exception ids in use, sorted. */
  usedIds: string[];
  /** The REUSE.toml files, or the dep5 file, that were read. */
  annotationFiles: string[];
  /** The verdict of the REUSE Specification. Warnings play no part in it. */
  compliant: boolean;
}

function usedIdsOf(files: readonly ReuseInfo[]): Set<string> {
  const distinct = new Set<readonly string[]>();
  for (const { expressions } of files) for (const { parsed } of expressions) if (parsed.valid) distinct.add(parsed.ids);
  return new Set([...distinct].flat());
}

export function checkProject(resolved: ResolvedProject): LintResult {
  const { project, files } = resolved;
  const subject: Subject = { ...resolved, usedIds: usedIdsOf(files) };
  const findings: Finding[] = [];
  for (const { name, severity, needsWholeProject, check } of RULES as readonly Rule[]) {
    if (needsWholeProject && !project.isWhole) continue;
    check(subject, (facts) => findings.push({ rule: name, severity, ...facts } as Finding));
  }
  const compliant = !findings.some(({ severity }) => severity === "error");
  const annotationFiles = resolved.annotations.files.map(({ path }) => path);
  return { root: project.root, files, findings, usedIds: [...subject.usedIds].sort(), annotationFiles, compliant };
}

/** Checks a project against the REUSE Specification. Throws an `InputError` where it cannot be checked at all. */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const found = findRoot(options);
  const paths = options.files?.map((given) => {
    const path = projectPathOf(found.root, given, options.cwd);
    if (entryAt(found.root, path)?.isDirectory()) options.onNote?.(`${given} is a folder, and was not checked.`);
    return path;
  });
  return checkProject(await resolveProject(await openProject(options, paths, found), options));
}
