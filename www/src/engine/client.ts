// The page's handle on one engine worker: started on first use, ended to cancel, and replaced when it dies.

import { proxy, type Remote, wrap } from "comlink";
import { build, compiled, cores, unthreaded } from "./build.ts";
import type { Answered, Arguments, BuildName, Name, WorkerApi } from "./types.ts";

/** What a call rejects with when its engine is stopped on purpose. */
export class Stopped extends Error {}

const START_PATIENCE_MS = 30_000;

export function messageOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  // A message that starts with one of the paper's letters keeps its case.
  const sentence = /^[a-z]{2}|^a /.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
  return /[.…]$/.test(sentence) ? sentence : `${sentence}.`;
}

export function uniqueId(): string {
  return `korselt-${crypto.getRandomValues(new Uint32Array(3)).join("-")}`;
}

/** One worker, from its start to its end. */
class Life {
  readonly remote: Remote<WorkerApi>;
  readonly #worker = new Worker(new URL("../workers/engine.ts", import.meta.url), { type: "module" });
  readonly #id = uniqueId();
  readonly #faults = new BroadcastChannel(this.#id);
  readonly #waiting = new Set<(reason: Error) => void>();
  #end: Error | undefined;
  onEnd: (reason: Error) => void = () => {};

  constructor() {
    this.remote = wrap(this.#worker);
    this.#worker.onerror = (event): void => this.#die(event.message || "its script could not be loaded");
    this.#faults.onmessage = (event): void => this.#die(String(event.data));
  }

  async start(name: BuildName, threads: number): Promise<void> {
    const module = await this.unlessEnded(compiled(name));
    const timer = setTimeout(() => this.#die("it did not start in time"), START_PATIENCE_MS);
    await this.unlessEnded(this.remote.start(name, module, threads, this.#id)).finally(() => clearTimeout(timer));
    navigator.locks?.request(this.#id, () => this.#die("the browser ended it")).catch(() => undefined);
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
    this.#worker.terminate();
    this.#faults.close();
    for (const reject of this.#waiting) reject(reason);
    this.onEnd(reason);
  }
}

export class Engine {
  readonly #parallel: boolean;
  #life: Life | undefined;
  #ready: Promise<Life> | undefined;
  /** Called when a started worker dies, and what it held is lost. */
  onDeath: (reason: Error) => void = () => {};

  /** A parallel engine has a thread for each core. */
  constructor(parallel: boolean) {
    this.#parallel = parallel;
  }

  async #start(name: BuildName): Promise<Life> {
    const life = new Life();
    this.#life = life;
    try {
      await life.start(name, this.#parallel && name === "threads" ? cores.value : 0);
    } catch (error) {
      life.end(new Stopped());
      if (error instanceof Stopped) throw error;
      if (name === "single")
        throw new Error(`The engine could not be loaded. ${messageOf(error)} Try again, or reload the page`);
      const fallback = await this.#start("single");
      unthreaded.value = "the threaded build could not start here";
      return fallback;
    }
    life.onEnd = (reason): void => {
      this.#ready = undefined;
      if (!(reason instanceof Stopped)) this.onDeath(reason);
    };
    return life;
  }

  ready(): Promise<Life> {
    if (this.#ready) return this.#ready;
    const ready = this.#start(build.value);
    this.#ready = ready;
    ready.catch(() => {
      if (this.#ready === ready) this.#ready = undefined;
    });
    return ready;
  }

  /** A last argument that is a function is called back from the worker. */
  async call<N extends Name>(name: N, ...values: Arguments<N>): Promise<Answered<N>> {
    const life = await this.ready();
    const last: unknown = values.at(-1);
    const answer =
      typeof last === "function"
        ? life.remote.call(name, values.slice(0, -1), proxy(last as () => void))
        : life.remote.call(name, values);
    return life.unlessEnded(answer as Promise<Answered<N>>);
  }

  /** Ends whatever is running, at once. The next call starts a new worker. */
  stop(): void {
    this.#life?.end(new Stopped());
    this.#ready = undefined;
  }
}

/** For answers that take no time, such as checking an input. It is never stopped. */
export const quick = new Engine(false);
