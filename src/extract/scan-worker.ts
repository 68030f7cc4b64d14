import { parentPort, workerData } from "node:worker_threads";
import { diskPath } from "../project/paths.js";
import { BATCH_FILES, createBatchPacker, type ScanJob, takeBatch } from "./batch.js";
import { scanFile } from "./scanner.js";

const job: ScanJob = workerData;
const paths = job.paths.split("\0");
const pack = createBatchPacker();

for (let start = takeBatch(job.taken); start < paths.length; start = takeBatch(job.taken)) {
  const results = paths.slice(start, start + BATCH_FILES).map((path) => scanFile(diskPath(job.root, path)));
  parentPort?.postMessage(pack(start, results));
}
