import type { Worker } from "node:worker_threads";
import { builtFile, loadPackage } from "../base/package.js";
import { diskPath } from "../project/paths.js";
import { BATCH_FILES, createBatchUnpacker, type OnScanned, type ScanJob, takeBatch } from "./batch.js";
import { scanFile } from "./scanner.js";

export interface ScanOptions {
  /** False keeps all work on the calling thread. */
  threads?: boolean;
  onProgress?: (done: number, total: number) => void;
  signal?: AbortSignal;
}

// A thread takes as long to start as some thousands of files take to scan.
const FILES_PER_THREAD = 5000;
const MOST_THREADS = 16;

function workerCount(files: number): number {
  const worthwhile = Math.min(Math.floor(files / FILES_PER_THREAD), MOST_THREADS - 1);
  return (
    worthwhile && Math.min(worthwhile, loadPackage<typeof import("node:os")>("node:os").availableParallelism() - 1)
  );
}

function startWorker(job: ScanJob): Worker {
  const { Worker } = loadPackage<typeof import("node:worker_threads")>("node:worker_threads");
  // The caller's own flags, such as --input-type or a loader, are not meant for our script.
  return new Worker(builtFile("scan-worker.js"), { workerData: job, execArgv: [] });
}

/** Scans files on all cores, this one included, and hands over each result as it comes. */
export async function scanFiles(
  root: string,
  paths: readonly string[],
  onScanned: OnScanned,
  { threads = true, onProgress, signal }: ScanOptions = {},
): Promise<void> {
  const taken = new Int32Array(new SharedArrayBuffer(4));
  let done = 0;
  let failure: unknown;
  let wake = (): void => {};
  const count: OnScanned = (index, result) => {
    onScanned(index, result);
    done++;
  };
  const size = threads ? workerCount(paths.length) : 0;
  const job: ScanJob = { root, paths: size > 0 ? paths.join("\0") : "", taken };
  const workers = Array.from({ length: size }, () =>
    startWorker(job)
      .on("message", createBatchUnpacker(count))
      .on("message", () => wake())
      .on("error", (error) => {
        failure = error;
        wake();
      }),
  );
  try {
    while (done < paths.length) {
      const start = takeBatch(taken);
      const end = Math.min(start + BATCH_FILES, paths.length);
      for (let index = start; index < end; index++) count(index, scanFile(diskPath(root, paths[index] as string)));
      // Lets in the other threads' results and signals. With nothing left to take, waits for them.
      await new Promise<void>((resolve) => {
        if (start < paths.length) setImmediate(resolve);
        else wake = resolve;
      });
      if (failure) throw failure;
      signal?.throwIfAborted();
      onProgress?.(done, paths.length);
    }
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
