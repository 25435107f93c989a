import type { PoolHost } from "../../engine/tolerance/pool/pool";
import type { Reply } from "../../engine/tolerance/pool/protocol";

/** A pool of web workers inside the engine's own. Their script is fetched only when a long analysis starts one. */
export function webThreads(): PoolHost {
  // A timer would wait at least 4 ms each time.
  const { port1, port2 } = new MessageChannel();
  const paused: (() => void)[] = [];
  port1.onmessage = () => paused.shift()?.();
  return {
    // A browser may report fewer cores than there are, or none, to hinder fingerprinting.
    size: Math.max(1, (navigator.hardwareConcurrency || 0) - 1),
    pause: () =>
      new Promise((resume) => {
        paused.push(resume);
        port2.postMessage(undefined);
      }),
    spawn(onReply, onDeath) {
      const worker = new Worker(/* webpackChunkName: "thread" */ new URL("./thread.ts", import.meta.url));
      const died = (event: Event): void => {
        // Left alone, the error would rise to the pane as a failure of the engine.
        event.preventDefault();
        worker.terminate();
        onDeath();
      };
      worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => onReply(data));
      worker.addEventListener("error", died);
      worker.addEventListener("messageerror", died);
      return { post: (request) => worker.postMessage(request), end: () => worker.terminate() };
    },
  };
}
