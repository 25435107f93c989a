import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import type { PoolHost } from "../tolerance/pool/pool";

/** A pool of Node's threads, which run `script`: the bundle of worker.ts. */
export function nodeThreads(script = path.join(__dirname, "worker.js"), size = availableParallelism() - 1): PoolHost {
  return {
    size,
    pause: () => new Promise((resume) => setImmediate(resume)),
    spawn(onReply, onDeath) {
      const worker = new Worker(script).on("message", onReply).on("error", onDeath).on("exit", onDeath);
      // This comes last, because listening for messages would make the worker keep the process alive again.
      worker.unref();
      return { post: (request) => worker.postMessage(request), end: () => void worker.terminate() };
    },
  };
}
