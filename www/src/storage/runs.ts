// Saved runs. Each has an id of its own, and a tab holds that id's lock while it writes.

import { signal } from "@preact/signals";
import { uniqueId } from "../engine/life.ts";
import type { Summary } from "../engine/types.ts";
import { type SavedRun, withDatabase } from "./database.ts";

/** Newest first. A run is `busy` while some tab is working on it. */
export const savedRuns = signal<(SavedRun & { busy: boolean })[]>([]);

const changes = new BroadcastChannel("korselt-saved-runs");
changes.onmessage = refresh;
addEventListener("focus", refresh);

export async function refresh(): Promise<void> {
  const runs = (await withDatabase((database) => database.getAll("runs"))) ?? [];
  const held = (await navigator.locks?.query().catch(() => undefined))?.held ?? [];
  savedRuns.value = runs
    .map((run) => ({ ...run, busy: !run.complete && held.some(({ name }) => name === run.id) }))
    .sort((a, b) => b.updated - a.updated);
}

function announce(): Promise<void> {
  changes.postMessage(null);
  return refresh();
}

/** Takes a lock, and gives the function that frees it, or nothing if another tab has it. */
function lock(id: string): Promise<(() => Promise<unknown>) | undefined> {
  const unlocked = async (): Promise<void> => {};
  if (!navigator.locks) return Promise.resolve(unlocked);
  return new Promise((resolve) => {
    const held: Promise<unknown> = navigator.locks
      .request(id, { ifAvailable: true }, (granted) => {
        if (!granted) return resolve(undefined);
        return new Promise<void>((free) =>
          resolve(() => {
            free();
            return held;
          }),
        );
      })
      .catch(() => resolve(unlocked));
  });
}

function blocksOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, Number.POSITIVE_INFINITY]);
}

/** A run and its file, read in one transaction so that the two agree. */
export async function readRun(id: string): Promise<{ run: SavedRun; file: Blob }> {
  const [run, blocks = []] =
    (await withDatabase((database) => {
      const stores = database.transaction(["runs", "blocks"]);
      return Promise.all([stores.objectStore("runs").get(id), stores.objectStore("blocks").getAll(blocksOf(id))]);
    })) ?? [];
  if (!run) throw new Error("That run is no longer in this browser's storage");
  return { run, file: new Blob([run.head, ...blocks] as BlobPart[]) };
}

/** Leaves a run alone while another tab is working on it. */
export async function deleteRun(id: string): Promise<void> {
  const free = await lock(id);
  if (free) {
    await withDatabase((database) => {
      const stores = database.transaction(["runs", "blocks"], "readwrite");
      return Promise.all([
        stores.objectStore("runs").delete(id),
        stores.objectStore("blocks").delete(blocksOf(id)),
        stores.done,
      ]);
    });
    await free();
  }
  await announce();
}

/** Writes one run's checkpoints in order. After a failure it writes no more, so the last good one stays whole. */
export class Recorder {
  readonly #id: string;
  readonly #free: () => Promise<unknown>;
  #queue: Promise<boolean> = Promise.resolve(true);
  /** The revision that is stored. */
  revision = 0;

  private constructor(id: string, free: () => Promise<unknown>) {
    this.#id = id;
    this.#free = free;
  }

  static async claim(id: string = uniqueId()): Promise<Recorder> {
    const free = await lock(id);
    if (!free) throw new Error("Another tab is working on that run");
    return new Recorder(id, free);
  }

  /** `parts` are the head of the run's file, and its new blocks. */
  save(summary: Summary, parts: Uint8Array[]): void {
    this.#queue = this.#queue.then(async (healthy) => healthy && (await this.#write(summary, parts)));
  }

  async #write(
    { key, subject, request, count, progress, complete }: Summary,
    [head, ...blocks]: Uint8Array[],
  ): Promise<boolean> {
    const [id, revision] = [this.#id, this.revision + 1];
    const written = await withDatabase(async (database) => {
      const stores = database.transaction(["runs", "blocks"], "readwrite");
      const write = async (): Promise<void> => {
        const runs = stores.objectStore("runs");
        if (((await runs.get(id))?.revision ?? 0) !== this.revision) throw new Error("another tab changed this run");
        for (const [index, block] of blocks.entries())
          await stores.objectStore("blocks").put(block, [id, revision, index]);
        await runs.put({
          id,
          key,
          subject,
          request,
          count,
          progress,
          complete,
          revision,
          updated: Date.now(),
          head: head as Uint8Array,
        });
      };
      // A write that throws does not end its transaction by itself.
      const whole = write().catch((error) => {
        if (!stores.error) stores.abort();
        throw error;
      });
      await Promise.all([whole, stores.done]);
      return true;
    });
    if (!written) return false;
    this.revision = revision;
    await announce();
    // A finished run makes every other copy of the same job redundant. Of two that finish together, one stays.
    const mine = savedRuns.value.findIndex((run) => run.id === id);
    for (const [index, run] of savedRuns.value.entries()) {
      if (complete && mine >= 0 && run.key === key && (index > mine || !run.complete)) await deleteRun(run.id);
    }
    return true;
  }

  async close(): Promise<void> {
    await this.#queue;
    await this.#free();
    await announce();
  }
}
