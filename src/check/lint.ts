import { entryAt } from "../project/paths.js";
import { findRoot, projectPathOf } from "../project/root.js";
import { type ResolvedProject, type ResolveOptions, resolveProject } from "../resolve/resolve-project.js";
import type { ReuseInfo } from "../resolve/reuse-info.js";
import { type Finding, RULES } from "./findings.js";
import type { Place, Rule } from "./rule.js";
import { type Readings, surveyProject } from "./subject.js";

export interface LintOptions extends ResolveOptions {
  /** Check only these files, given as on a command line, and only by the rules that concern single files. */
  files?: readonly string[];
  /** Also read what the files say of their licence in prose. */
  deep?: boolean;
}

export interface Coverage {
  /** The covered files that could be read. */
  total: number;
  withCopyright: number;
  withLicense: number;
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
  coverage: Coverage;
  /** The REUSE.toml files, or the dep5 file, that were read. */
  annotationFiles: string[];
  /** The verdict of the REUSE Specification. Warnings play no part in it. */
  compliant: boolean;
}

async function readLicenses(resolved: ResolvedProject, options: LintOptions): Promise<Readings> {
  const { project } = resolved;
  const hasTexts = project.isWhole && project.licenseTexts.length > 0;
  return {
    textVerdicts: hasTexts ? await (await import("./text-verdicts.js")).judgeTexts(project, project.licenseTexts) : [],
    prose: options.deep ? await (await import("./prose.js")).readProse(resolved, options) : new Map(),
  };
}

export async function checkProject(resolved: ResolvedProject, options: LintOptions): Promise<LintResult> {
  const { project, files } = resolved;
  const subject = surveyProject(resolved, await readLicenses(resolved, options));
  const findings: Finding[] = [];
  for (const { name, severity, needsWholeProject, check } of RULES as readonly Rule[]) {
    if (needsWholeProject && !project.isWhole) continue;
    // Completed in place: copying would be the slowest step for a tree with many findings.
    check(subject, (finding: Place & Partial<Record<"rule" | "severity", string>>) => {
      finding.rule = name;
      finding.severity = severity;
      findings.push(finding as Finding);
    });
  }
  const compliant = !findings.some(({ severity }) => severity === "error");
  const total = files.length - subject.unusual.filter(({ readError }) => readError).length;
  const withCopyright = total - subject.withoutNotice.length;
  const coverage = { total, withCopyright, withLicense: total - subject.withoutLicense.length };
  const annotationFiles = resolved.annotations.files.map(({ path }) => path);
  return {
    root: project.root,
    files,
    findings,
    usedIds: [...subject.usedIds].sort(),
    coverage,
    annotationFiles,
    compliant,
  };
}

/** Checks a project against the REUSE Specification. Throws an `InputError` where it cannot be checked at all. */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const found = findRoot(options);
  const paths = options.files?.map((given) => {
    const path = projectPathOf(found.root, given, options.cwd);
    if (entryAt(found.root, path)?.isDirectory()) options.onNote?.(`${given} is a folder, and was not checked.`);
    return path;
  });
  return checkProject(await resolveProject(options, found, paths), options);
}
