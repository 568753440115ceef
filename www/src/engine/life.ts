import { type Remote, wrap } from "comlink";
import { compiled } from "./build.ts";
import type { BuildName, WorkerApi } from "./types.ts";

const START_PATIENCE_MS = 30_000;

export function uniqueId(): string {
  return `korselt-${crypto.getRandomValues(new Uint32Array(3)).join("-")}`;
}

/** An engine's workers, from their start to their end. If one dies, all end. */
export class Life {
  readonly #workers: Worker[] = [];
  readonly #id = uniqueId();
  readonly #faults = new BroadcastChannel(this.#id);
  readonly #waiting = new Set<(reason: Error) => void>();
  #end: Error | undefined;
  readonly remote = this.#spawn();
  onEnd: (reason: Error) => void = () => {};

  #spawn(): Remote<WorkerApi> {
    const worker = new Worker(new URL("../workers/engine.ts", import.meta.url), { type: "module" });
    worker.onerror = (event): void => this.#die(event.message || "its script could not be loaded");
    this.#workers.push(worker);
    return wrap(worker);
  }

  async #watch(remote: Remote<WorkerApi>): Promise<void> {
    const lock = uniqueId();
    if (await remote.holdLock(lock)) navigator.locks.request(lock, () => this.#die("the browser ended it"));
  }

  async start(name: BuildName, threads: number): Promise<void> {
    this.#faults.onmessage = (event): void => this.#die(String(event.data));
    const module = await this.unlessEnded(compiled(name));
    const helpers = Array.from({ length: threads }, () => this.#spawn());
    const assemble = async (): Promise<void> => {
      await Promise.all([this.remote, ...helpers].map((remote) => this.#watch(remote)));
      const pool = await this.remote.start(name, module, threads, this.#id);
      if (pool) await Promise.all(helpers.map((helper) => helper.join(module, pool)));
      await this.remote.buildPool();
    };
    const timer = setTimeout(() => this.#die("it did not start in time"), START_PATIENCE_MS);
    await this.unlessEnded(assemble()).finally(() => clearTimeout(timer));
  }

  unlessEnded<T>(promise: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#end) return reject(this.#end);
      this.#waiting.add(reject);
      // A trap comes after its cause has been broadcast, so the cause gets a moment to arrive.
      const fail = (error: Error): unknown =>
        /^(Runtime|Range)Error$/.test(error.name)
          ? new Promise(() => setTimeout(() => this.#die(error.message), 100))
          : reject(error);
      promise.then(resolve, fail).finally(() => this.#waiting.delete(reject));
    });
  }

  #die(cause: string): void {
    this.end(new Error(`The engine's worker stopped: ${cause}`));
  }

  end(reason: Error): void {
    if (this.#end) return;
    this.#end = reason;
    for (const worker of this.#workers) worker.terminate();
    this.#faults.close();
    for (const reject of this.#waiting) reject(reason);
    this.onEnd(reason);
  }
}
