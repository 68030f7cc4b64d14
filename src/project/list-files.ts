import { join } from "node:path";
import { foldersAbove, inFolder } from "./paths.js";
import { type Checkout, checkoutAt } from "./vcs/detect.js";
import type { Listing, ListRequest } from "./vcs/version-control.js";
import { walk } from "./vcs/walk.js";

export type FileListing = Omit<Listing, "checkouts">;
type Request = Omit<ListRequest, "top">;

async function listOneCheckout(request: Request, checkout: Checkout | undefined): Promise<Listing> {
  const { folder, only } = request;
  if (checkout) {
    const system = await checkout.load();
    const list = (paths?: readonly string[]): Promise<Listing> =>
      system.list({ ...request, top: checkout.top, only: paths });
    const isEmpty = ({ files, checkouts }: Listing): boolean => files.length + checkouts.length === 0;
    const listing = await list(only);
    if (folder === checkout.top || !isEmpty(listing) || (only && !isEmpty(await list()))) return listing;
    // The checkout ignores the whole folder, so it has no say there.
  }
  return walk({ ...request, top: folder });
}

/** A system answers for single paths only within its own checkout. */
function crossesCheckouts({ folder, only = [] }: Request): boolean {
  const folders = new Set(only.flatMap((path) => foldersAbove(path).slice(1)));
  return [...folders].some((path) => checkoutAt(join(folder, path)));
}

/** Lists what version control does not ignore. A checkout inside the project follows its own rules. */
export async function listFiles(request: Request, checkout: Checkout | undefined): Promise<FileListing> {
  const only = crossesCheckouts(request) ? undefined : request.only;
  const { files, checkouts, unreadable } = await listOneCheckout({ ...request, only }, checkout);
  for (const inner of new Set(checkouts)) {
    if (request.skipsFolder(inner)) continue;
    const folder = join(request.folder, inner);
    const skipsFolder = (path: string): boolean => request.skipsFolder(inFolder(inner, path));
    const listing = await listFiles({ ...request, folder, skipsFolder, only: undefined }, checkoutAt(folder));
    for (const path of listing.files) files.push(inFolder(inner, path));
    for (const { path, cause } of listing.unreadable) unreadable.push({ path: inFolder(inner, path), cause });
  }
  return { files, unreadable };
}
