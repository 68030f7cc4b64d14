import { compareText } from "../base/collections.js";

export interface FolderCount {
  /** Ends in "/", or is "" for the root. */
  folder: string;
  count: number;
  /** True where only the files directly in it are counted. */
  isShallow: boolean;
}

function sharedFolder(paths: readonly string[]): string {
  let shared = paths[0]?.slice(0, paths[0].lastIndexOf("/") + 1) ?? "";
  for (const path of paths) {
    while (!path.startsWith(shared)) shared = shared.slice(0, shared.slice(0, -1).lastIndexOf("/") + 1);
  }
  return shared;
}

/** Counts paths by the first folder in which they differ, fullest first. */
export function countByFolder(paths: readonly string[]): FolderCount[] {
  const shared = sharedFolder(paths);
  const counts = new Map<string, number>();
  for (const path of paths) {
    const folder = path.slice(0, path.indexOf("/", shared.length) + 1) || shared;
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  return [...counts]
    .map(([folder, count]) => ({ folder, count, isShallow: folder === shared && counts.size > 1 }))
    .sort((left, right) => right.count - left.count || compareText(left.folder, right.folder));
}
