import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Alert } from "../../components/Alert.tsx";
import { messageOf } from "../../engine/client.ts";
import { change } from "../../route.ts";
import { merge } from "../../run/session.ts";

export function MergeShards(): JSX.Element {
  const [error, setError] = useState<string>();
  async function chosen(input: HTMLInputElement): Promise<void> {
    const files = [...(input.files ?? [])];
    input.value = "";
    setError(undefined);
    try {
      change(await merge(files));
      scrollTo(0, 0);
    } catch (error) {
      setError(messageOf(error));
    }
  }
  return (
    <section aria-labelledby="shards">
      <h2 id="shards">Share the work</h2>
      <p class="prose">
        Under “More options”, a shard such as 2/8 does one eighth of a run, and gives you a file. Choose all the files
        of a run here, from this page or the command line, to merge them.
      </p>
      <label class="field">
        Shards to merge
        <input type="file" multiple onChange={(event) => chosen(event.currentTarget)} />
      </label>
      <Alert>{error}</Alert>
    </section>
  );
}
