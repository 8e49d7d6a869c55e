// The page's handle on the worker.

import type { FailureLine, Reply, Requests } from "./protocol";

/** The compiler answered that it cannot do this. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly lines: FailureLine[],
  ) {
    super(message);
  }
}

/** The worker is gone, and with it the program and the run. */
export class Crash extends Error {}

interface Pending {
  since: number;
  resolve: (answer: string) => void;
  reject: (error: Crash) => void;
}

export class Compiler {
  private worker: Worker | undefined;
  private pending: Pending[] = [];
  private loaded = false;
  private latest = Promise.resolve("");

  async ask<Kind extends keyof Requests>(kind: Kind, request: Requests[Kind]["ask"]): Promise<Requests[Kind]["answer"]> {
    this.latest = new Promise<string>((resolve, reject) => {
      this.pending.push({ since: performance.now(), resolve, reject });
      (this.worker ??= this.start()).postMessage(JSON.stringify({ kind, ...request }));
    });
    const answer = JSON.parse(await this.latest) as { result: Requests[Kind]["answer"] } | { error: string; failure: FailureLine[] };
    if ("error" in answer) throw new Refusal(answer.error, answer.failure);
    return answer.result;
  }

  /** Whether the worker is at work on a request. Loading does not count. */
  get busy(): boolean {
    return this.loaded && this.pending.length > 0;
  }

  /** Waits until every request so far has been answered or lost. */
  async answered(): Promise<void> {
    await Promise.allSettled([this.latest]);
  }

  /** Ends the worker if a request has kept it busy for so many milliseconds. Loading does not count. */
  endIfBusy(patience: number): void {
    const oldest = this.pending[0];
    if (this.loaded && oldest && performance.now() - oldest.since >= patience) this.end("The compiler was stopped.");
  }

  /** Ends the worker. The next request starts another. */
  private end(reason: string): void {
    this.worker?.terminate();
    [this.worker, this.loaded] = [undefined, false];
    for (const request of this.pending.splice(0)) request.reject(new Crash(reason));
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const crashed = (why: string): void => {
      if (this.worker === worker) this.end(`The compiler crashed: ${why}.`);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if ("crash" in data) {
        crashed(data.crash);
      } else if (this.worker === worker) {
        this.loaded = true;
        this.pending.shift()?.resolve(data.answer);
      }
    });
    worker.addEventListener("error", (event) => {
      crashed(event.message || "it could not be loaded");
    });
    return worker;
  }
}
