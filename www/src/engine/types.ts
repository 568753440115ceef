// The boundary with Rust. Its types are generated from the Rust ones by the build.

import type * as Wasm from "./pkg/threads/korselt.js";

export type * from "./pkg/threads/korselt.js";

type Exports = typeof Wasm;
export type Name = Exclude<keyof Exports, "default" | "initSync" | "initThreadPool" | `wbg_${string}`>;
export type Arguments<N extends Name> = Parameters<Exports[N]>;
export type Answered<N extends Name> = ReturnType<Exports[N]>;

export type BuildName = "threads" | "single";

/** What a worker offers. */
export interface WorkerApi {
  /** `id` names the lock that it holds while it lives, and the channel that it reports faults on. */
  start(build: BuildName, module: WebAssembly.Module, threads: number, id: string): Promise<void>;
  call(name: Name, values: unknown[], watch?: (...values: unknown[]) => void): unknown;
}
