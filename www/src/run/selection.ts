// The numbers of the current list that pass the URL's filter. The table, the plots and the downloads share it.

import { type Loaded, useLoaded } from "../engine/hooks.ts";
import type { Selection, Summary } from "../engine/types.ts";
import { route } from "../route.ts";
import { runner } from "./session.ts";

/** For a finished run with a list. The value is a new object whenever the selection changes. */
export function useSelection(summary: Summary): Loaded<Selection> {
  const filter = route.value.params.filter ?? "";
  return useLoaded(() => runner.call("list_select", filter), [summary, filter]);
}
