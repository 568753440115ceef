import type { JSX } from "preact";
import { grouped, pretty } from "../format.ts";
import { change, route } from "../route.ts";
import type { SavedRun } from "../storage/database.ts";
import { savedRuns } from "../storage/runs.ts";
import { reopen, session } from "./session.ts";
import { paramsOf } from "./settings.ts";

/** Opens or resumes a saved run, and puts its settings in the URL. */
export function openSaved({ id, request }: SavedRun): void {
  reopen(id, { ...route.value.params, ...paramsOf(request) });
  change(paramsOf(request));
}

/** Offers the unfinished run that the link names, or else the latest one. */
export function ResumeOffer(): JSX.Element | null {
  const { phase, summary } = session.value;
  const saved = savedRuns.value.find((run) => !run.complete && !run.busy && (!summary || run.key === summary.key));
  if (!saved || phase === "running" || phase === "done") return null;
  return (
    <div class="notice row" data-testid="resume-offer">
      <span>
        An unfinished run is saved: {pretty(saved.subject)}, {Math.floor(100 * saved.progress)}% done,{" "}
        {grouped(saved.count)} found.
      </span>
      <button type="button" class="primary" onClick={() => openSaved(saved)}>
        Resume
      </button>
    </div>
  );
}
