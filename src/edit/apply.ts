import * as fs from "node:fs";
import { causeOf, errorCode } from "../base/errors.js";
import { checkpoint } from "../base/event-loop.js";
import { gathered } from "../base/pieces.js";
import { diskPath, entryAt, folderOf, foldersAbove, inFolder, pathBelow, realPath } from "../project/paths.js";
import { type Edit, type Plan, piecesAfter, Refusal, type Remark } from "./edit.js";

// The one place that writes to a project.

export interface ApplyOptions {
  onProgress?: (done: number, total: number) => void;
  /** Stops between two files. */
  signal?: AbortSignal;
}

export interface Applied {
  written: Edit[];
  failures: Remark[];
}

const EDITS_PER_TURN = 50;
// After these, every further write would fail too.
const HOPELESS = new Set(["ENOSPC", "EDQUOT", "EROFS"]);

/** Makes sure that a folder exists and, with its links followed, lies in the project. */
function prepareFolder(root: string, folder: string): void {
  for (const each of foldersAbove(`${folder}/`).filter(Boolean)) {
    if (!entryAt(root, each)) fs.mkdirSync(diskPath(root, each));
    const target = realPath(diskPath(root, each));
    if (target === undefined || pathBelow(root, target) === undefined) {
      throw new Refusal(`${each} is a link that leads outside the project`);
    }
  }
}

function writeTemporary(path: string | Buffer, pieces: Iterable<Buffer | string>, like: fs.Stats | undefined): void {
  const descriptor = fs.openSync(path, "wx", like ? 0o600 : 0o666);
  try {
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
    if (!like) return;
    try {
      fs.fchownSync(descriptor, like.uid, like.gid);
    } catch {
      // Only root can give a file away. Editors leave it with its writer too.
    }
    fs.fchmodSync(descriptor, like.mode & 0o7777);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Gives a file its name only if nothing has that name. */
function moveWithoutReplacing(from: string | Buffer, to: string | Buffer): void {
  try {
    fs.linkSync(from, to);
  } catch (error) {
    if (errorCode(error) === "EEXIST" || fs.existsSync(to)) throw new Refusal("it exists already");
    // Some file systems have no hard links.
    fs.renameSync(from, to);
    return;
  }
  fs.unlinkSync(from);
}

function readAsPlanned(root: string, { path, restLength }: Edit, before: Buffer): { content: Buffer; stats: fs.Stats } {
  const stats = entryAt(root, path);
  const content = stats?.isFile() ? fs.readFileSync(diskPath(root, path)) : undefined;
  if (stats && content?.length === before.length + restLength && before.equals(content.subarray(0, before.length))) {
    return { content, stats };
  }
  throw new Refusal("it has changed since the edit was planned");
}

/** The new content is complete under another name before it takes the file's, so the file is always whole. */
function applyEdit(root: string, edit: Edit): void {
  const target = diskPath(root, edit.path);
  const old = edit.before && readAsPlanned(root, edit, edit.before);
  if (!edit.after) {
    fs.unlinkSync(target);
    return;
  }
  const temporary = diskPath(root, inFolder(folderOf(edit.path), `.reuse-ts-${process.pid}.tmp`));
  try {
    writeTemporary(temporary, old ? piecesAfter(edit, old.content) : [edit.after], old?.stats);
    if (old) fs.renameSync(temporary, target);
    else moveWithoutReplacing(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

const PIECE_LENGTH = 256 * 1024;

/** Writes a file that the user has named, in place of an older one. A device or a pipe is written to as it is. */
export function writeWhole(path: string, pieces: Iterable<string>): void {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) {
    fs.writeFileSync(path, [...pieces].join(""));
    return;
  }
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeTemporary(temporary, gathered(pieces, PIECE_LENGTH), stats);
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Carries out a plan in order. A file is removed only if all went well before, as its content may live on in another. */
export async function applyEdits(
  { root, edits }: Pick<Plan, "root" | "edits">,
  options: ApplyOptions = {},
): Promise<Applied> {
  const applied: Applied = { written: [], failures: [] };
  const prepared = new Set<string>();
  for (const [index, edit] of edits.entries()) {
    const { path } = edit;
    if (index % EDITS_PER_TURN === 0) await checkpoint(options, index, edits.length);
    try {
      if (path.split(/[/\\]/).includes("..")) throw new Refusal("it is outside the project");
      if (!edit.after && applied.failures.length > 0) throw new Refusal("kept, because another edit failed");
      if (!prepared.has(folderOf(path))) prepareFolder(root, folderOf(path));
      prepared.add(folderOf(path));
      applyEdit(root, edit);
      applied.written.push(edit);
    } catch (error) {
      if (!(error instanceof Refusal) && errorCode(error) === undefined) throw error;
      const left = HOPELESS.has(errorCode(error) ?? "") ? edits.length - index - 1 : 0;
      const rest = left > 0 ? `; the ${left} after it were left as they are` : "";
      applied.failures.push({ path, message: `not written: ${causeOf(error)}${rest}` });
      if (left > 0) break;
    }
  }
  return applied;
}
