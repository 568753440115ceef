import type { JSX } from "preact";
import { Alert } from "../components/Alert.tsx";
import type { Loaded } from "../engine/hooks.ts";
import type { Selection, Summary } from "../engine/types.ts";
import { Downloads } from "./Downloads.tsx";
import { FilterBar } from "./FilterBar.tsx";
import { NumberTable } from "./NumberTable.tsx";

/** The filter, the table and the downloads of a finished run. */
export function Listing({ summary, selection }: { summary: Summary; selection: Loaded<Selection> }): JSX.Element {
  if (!selection.value)
    return selection.error ? <Alert>{selection.error}</Alert> : <p class="muted">Preparing the table…</p>;
  return (
    <>
      <NumberTable selection={selection.value}>
        <FilterBar selection={selection} total={summary.count} />
      </NumberTable>
      <Downloads summary={summary} selection={selection.value} />
    </>
  );
}
