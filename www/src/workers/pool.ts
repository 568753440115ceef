// Stands in for wasm-bindgen-rayon's own script, which would start the threads from inside the worker.
//
// In Firefox such nested workers sometimes never start. So the page starts the threads, which also lets it
// end them at once, and notice when one dies.

import type { wbg_rayon_PoolBuilder } from "../engine/types.ts";

/** The pool that `initThreadPool` has asked for, and that waits for its threads. */
export let planned: { memory: WebAssembly.Memory; builder: wbg_rayon_PoolBuilder } | undefined;

export async function startWorkers(
  _module: unknown,
  memory: WebAssembly.Memory,
  builder: wbg_rayon_PoolBuilder,
): Promise<void> {
  planned = { memory, builder };
}
