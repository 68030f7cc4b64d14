import { parentPort } from "node:worker_threads";
import { diskPath } from "../project/paths.js";
import { BATCH_FILES, createBatchPacker, type ScanJob, takeBatch } from "./batch.js";
import { scanFile } from "./scanner.js";
import type { FileTags } from "./tags.js";

parentPort?.once("message", ({ root, batches, taken }: ScanJob) => {
  const pack = createBatchPacker();
  const scan = (path: string): FileTags | undefined => scanFile(diskPath(root, path));
  for (let batch = takeBatch(taken); batch < batches.length; batch = takeBatch(taken)) {
    parentPort?.postMessage(pack(batch * BATCH_FILES, (batches[batch] as string).split("\0").map(scan)));
  }
});
