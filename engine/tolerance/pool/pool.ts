import type { Reply, Request } from "./protocol";

/** A worker whose own side passes its messages to `serve`. */
export interface Thread {
  post(request: Request): void;
  end(): void;
}

/** What a host provides, so that long analyses can use its other cores. */
export interface PoolHost {
  /** The most workers to start. The calling thread works too, so this is one fewer than the cores. */
  size: number;
  /** Starts a worker, which must not keep the program alive. */
  spawn(onReply: (reply: Reply) => void, onDeath: () => void): Thread;
  /** Resolves once waiting messages have been heard, and sooner than a timer would. */
  pause(): Promise<void>;
  /** One more worker is started for each span of this length that a job has left. */
  worthMilliseconds?: number;
}

const WORTH_MILLISECONDS = 200;

/** The workers, which stay for later jobs once they are started. */
export class Pool {
  readonly threads = new Set<Thread>();
  readonly worthMilliseconds: number;
  private readonly listeners = new Map<number, (reply: Reply, thread: Thread) => void>();
  private started = 0;
  private jobs = 0;

  constructor(readonly host: PoolHost) {
    this.worthMilliseconds = host.worthMilliseconds ?? WORTH_MILLISECONDS;
  }

  /** Starts as many workers as pay for themselves. One that died isn't replaced, as the next would likely die too. */
  growFor(millisecondsLeft: number): void {
    while (this.started < this.host.size && (this.started + 1) * this.worthMilliseconds <= millisecondsLeft) {
      this.started++;
      try {
        const thread: Thread = this.host.spawn(
          (reply) => this.listeners.get(reply.job)?.(reply, thread),
          () => this.threads.delete(thread),
        );
        this.threads.add(thread);
      } catch {
        // A host may forbid workers. The job is then only slower.
      }
    }
  }

  /** Gives a new job its number. */
  open(listener: (reply: Reply, thread: Thread) => void): number {
    this.listeners.set(++this.jobs, listener);
    return this.jobs;
  }

  close(job: number): void {
    this.listeners.delete(job);
    for (const thread of this.threads) thread.post({ kind: "close", job });
  }

  end(): void {
    this.started = Infinity;
    for (const thread of this.threads) thread.end();
    this.threads.clear();
  }
}

let installed: Pool | undefined;

/** Ends the workers of any earlier pool. Without a pool, every analysis runs on the calling thread. */
export function installPool(host: PoolHost | undefined): void {
  installed?.end();
  installed = host && host.size > 0 ? new Pool(host) : undefined;
}

export function installedPool(): Pool | undefined {
  return installed;
}
