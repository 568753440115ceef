// Which of the two WebAssembly builds this page runs. It is compiled here once, and runs only in workers.

import { computed, signal } from "@preact/signals";
import singleUrl from "./pkg/single/korselt_bg.wasm?url";
import threadsUrl from "./pkg/threads/korselt_bg.wasm?url";
import type { BuildName } from "./types.ts";

/** Why there are no threads, if there are none. */
export const unthreaded = signal<string | null>(
  globalThis.crossOriginIsolated ? null : "this host sends no isolation headers, and no service worker could add them",
);
export const build = computed<BuildName>(() => (unthreaded.value ? "single" : "threads"));
export const cores = computed<number>(() => (unthreaded.value ? 1 : Math.max(1, navigator.hardwareConcurrency || 1)));

const modules = new Map<BuildName, Promise<WebAssembly.Module>>();

async function fetchModule(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status} for the WebAssembly file`);
  // Not streamed, since that needs a content type which some hosts get wrong.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** A failure is not remembered, so the next use tries again. */
export function compiled(name: BuildName): Promise<WebAssembly.Module> {
  const module = modules.get(name) ?? fetchModule(name === "threads" ? threadsUrl : singleUrl);
  modules.set(name, module);
  module.catch(() => modules.delete(name));
  return module;
}
