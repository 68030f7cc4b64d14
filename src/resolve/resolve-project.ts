import { type ScanOptions, scanFiles } from "../extract/scan-files.js";
import { scanFile } from "../extract/scanner.js";
import type { FileTags } from "../extract/tags.js";
import { companionOf } from "../project/covered.js";
import { diskPath, entryAt, realPath } from "../project/paths.js";
import type { Project } from "../project/project.js";
import { leadsOutside } from "../project/root.js";
import { type AnnotationIndex, loadAnnotations } from "./annotation-index.js";
import type { Annotation } from "./annotations.js";
import { isOverridden, mergeSources } from "./precedence.js";
import type { ReuseInfo } from "./reuse-info.js";

export interface ResolvedProject {
  project: Project;
  annotations: AnnotationIndex;
  /** The covered files, sorted by path. */
  files: ReuseInfo[];
}

const NO_TAGS: FileTags = { tags: [] };

function isCoveredOnDisk(root: string, path: string): boolean {
  const stats = entryAt(root, path);
  return stats?.isFile() === true && stats.size > 0;
}

/** For a companion that the scanner passed over: it is empty, a link, or not there. */
function resolveWithOddCompanion(project: Project, path: string, annotations: readonly Annotation[]): ReuseInfo {
  const companion = companionOf(path);
  const target = realPath(diskPath(project.root, companion));
  if (target === undefined) {
    return mergeSources(path, annotations, path, scanFile(diskPath(project.root, path)) ?? NO_TAGS);
  }
  const found = leadsOutside(project, companion)
    ? { tags: [], readError: "it is a link that leads outside the project" }
    : scanFile(target);
  return mergeSources(path, annotations, companion, found ?? NO_TAGS);
}

/** Reads the project's files and works out what applies to each. */
export async function resolveProject(project: Project, options: ScanOptions = {}): Promise<ResolvedProject> {
  const { root, candidates, companions } = project;
  const annotations = loadAnnotations(project);
  const matching = candidates.map((path) => annotations.annotationsFor(path));
  const resolved = new Array<ReuseInfo | undefined>(candidates.length).fill(undefined);
  const toRead: string[] = [];
  const readFor: number[] = [];
  candidates.forEach((path, index) => {
    const own = matching[index] as readonly Annotation[];
    const isRead = !isOverridden(own);
    const hasCompanion = companions.size > 0 && companions.has(companionOf(path));
    if ((!isRead || hasCompanion) && !isCoveredOnDisk(root, path)) return;
    if (isRead) {
      toRead.push(hasCompanion ? companionOf(path) : path);
      readFor.push(index);
    } else resolved[index] = mergeSources(path, own, undefined, NO_TAGS);
  });
  const onScanned = (position: number, found: FileTags | undefined): void => {
    const index = readFor[position] as number;
    const path = candidates[index] as string;
    const own = matching[index] as readonly Annotation[];
    if (found) resolved[index] = mergeSources(path, own, toRead[position], found);
    else if (toRead[position] !== path) resolved[index] = resolveWithOddCompanion(project, path, own);
  };
  await scanFiles(root, toRead, onScanned, options);
  return { project, annotations, files: resolved.filter((file) => file !== undefined) };
}
