import { getOrCreate } from "../base/collections.js";
import { companionOf, folderExclusion, nameExclusion, REUSE_TOML, subjectOf } from "./covered.js";
import { findLicenseTexts, type LicenseText } from "./license-texts.js";
import { listFiles } from "./list-files.js";
import { entryAt, folderOf, foldersAbove, inFolder, nameOf } from "./paths.js";
import { findRoot, type ProjectRoot, type RootOptions } from "./root.js";
import type { UnreadableFolder } from "./vcs/version-control.js";

export interface ProjectOptions extends RootOptions {
  includeSubmodules?: boolean;
  includeMesonSubprojects?: boolean;
  /** Hears of anything that makes the result less exact, such as git refusing the checkout. */
  onNote?: (message: string) => void;
  signal?: AbortSignal;
}

export interface Project extends ProjectRoot {
  /** False where only some files were asked for. */
  isWhole: boolean;
  /** Sorted. Each is a covered file unless it proves to be empty, a link, or gone when it is opened. */
  candidates: string[];
  companions: Set<string>;
  reuseTomls: string[];
  /** Not ignored, but not covered either, by their name or folder. */
  exempt: string[];
  licenseTexts: LicenseText[];
  unreadableFolders: UnreadableFolder[];
}

/** Tells whether the files of a folder can be covered. Git lists files below a folder that has become a link. */
function folderJudge(root: string, includeMesonSubprojects: boolean): (folder: string) => boolean {
  const verdicts = new Map([["", true]]);
  const judge = (folder: string): boolean =>
    getOrCreate(verdicts, folderOf(folder), judge) &&
    !folderExclusion(folder, includeMesonSubprojects) &&
    !entryAt(root, folder)?.isSymbolicLink();
  return (folder) => getOrCreate(verdicts, folder, judge);
}

function reuseTomlsAbove(root: string, paths: readonly string[]): string[] {
  const folders = [...new Set(paths.flatMap(foldersAbove))];
  return folders.map((folder) => inFolder(folder, REUSE_TOML)).filter((path) => entryAt(root, path));
}

function sortIntoKinds(project: Project, files: string[], isCoveredFolder: (folder: string) => boolean): void {
  let previous: string | undefined;
  let folder = "";
  let isCovered = true;
  for (const path of files.sort()) {
    // A file in conflict is in git's index several times.
    if (path === previous) continue;
    previous = path;
    const name = nameOf(path);
    if (path.length - name.length !== folder.length || !path.startsWith(folder)) {
      folder = path.slice(0, path.length - name.length);
      isCovered = isCoveredFolder(folder.slice(0, -1));
    }
    if (isCovered && !nameExclusion(name)) project.candidates.push(path);
    else project.exempt.push(path);
    if (isCovered && name === REUSE_TOML) project.reuseTomls.push(path);
    else if (isCovered && subjectOf(path) !== path) project.companions.add(path);
  }
}

/** Finds the project's files, or, given project paths, only those and what bears on them. */
export async function openProject(
  options: ProjectOptions,
  paths?: readonly string[],
  { root, checkout }: ProjectRoot = findRoot(options),
): Promise<Project> {
  const { includeSubmodules = false, includeMesonSubprojects = false, onNote, signal } = options;
  const isCoveredFolder = folderJudge(root, includeMesonSubprojects);
  const subjects = paths?.map(subjectOf).filter((path) => isCoveredFolder(folderOf(path)));
  const only = subjects && [...subjects, ...reuseTomlsAbove(root, subjects)];
  let hasNoted = false;
  const note = (message: string): void => {
    if (!hasNoted) onNote?.(message);
    hasNoted = true;
  };
  const skipsFolder = (folder: string): boolean => folderExclusion(folder, includeMesonSubprojects) !== undefined;
  const listing = listFiles({ folder: root, includeSubmodules, only, skipsFolder, note, signal }, checkout);
  let { files, unreadable } = await listing;
  if (subjects) {
    const wanted = new Set(only);
    const companions = subjects.map(companionOf).filter((path) => entryAt(root, path));
    files = files.filter((path) => wanted.has(path)).concat(companions);
    unreadable = [];
  }
  const project: Project = {
    root,
    checkout,
    isWhole: !paths,
    candidates: [],
    companions: new Set(),
    reuseTomls: [],
    exempt: [],
    licenseTexts: findLicenseTexts({ root, checkout }),
    unreadableFolders: unreadable.filter(({ path }) => isCoveredFolder(path)),
  };
  sortIntoKinds(project, files, isCoveredFolder);
  return project;
}
