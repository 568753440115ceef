// Saved hunts, one for each challenge and range.

import { withDatabase } from "./database.ts";

export async function readHunt(key: string): Promise<string | undefined> {
  return (await withDatabase((database) => database.get("hunts", key)))?.state;
}

/** Only a state that has got further replaces the stored one, so two tabs never set each other back. */
export async function saveHunt(key: string, positions: number, state: string): Promise<void> {
  await withDatabase(async (database) => {
    const { store, done } = database.transaction("hunts", "readwrite");
    const write = async (): Promise<unknown> =>
      ((await store.get(key))?.positions ?? 0) <= positions && store.put({ key, positions, state });
    await Promise.all([write(), done]);
  });
}

export async function deleteHunt(key: string): Promise<void> {
  await withDatabase((database) => database.delete("hunts", key));
}
