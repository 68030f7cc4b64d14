import { parentPort } from "node:worker_threads";
import { type HashJob, hashBatch } from "./hash-file.js";

parentPort?.on("message", (job: HashJob) => parentPort?.postMessage(hashBatch(job)));
