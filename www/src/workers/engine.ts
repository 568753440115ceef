// A worker around the WebAssembly engine.

import { expose, transfer } from "comlink";
import type { Name, WorkerApi } from "../engine/types.ts";

let engine: Record<Name, unknown>;

const api: WorkerApi = {
  async start(build, module, threads, id): Promise<void> {
    const glue = await (build === "threads"
      ? import("../engine/pkg/threads/korselt.js")
      : import("../engine/pkg/single/korselt.js"));
    await glue.default({ module_or_path: module });
    glue.watch_faults(id);
    if (threads > 0 && "initThreadPool" in glue) await glue.initThreadPool(threads);
    engine = glue;
    // Held for life: the page learns of this worker's end when the lock comes free.
    await new Promise((held) => {
      const forLife = (): Promise<never> => new Promise(() => held(undefined));
      navigator.locks ? navigator.locks.request(id, forLife).catch(held) : held(undefined);
    });
  },

  call(name, values, watch): unknown {
    const result = (engine[name] as (...values: unknown[]) => unknown)(...values, ...(watch ? [watch] : []));
    return ArrayBuffer.isView(result) ? transfer(result, [result.buffer as ArrayBuffer]) : result;
  },
};

expose(api);
