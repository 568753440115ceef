import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { grouped, pretty } from "../../format.ts";
import { openSaved } from "../../run/ResumeOffer.tsx";
import { deleteRun, refresh, savedRuns } from "../../storage/runs.ts";

export function SavedRuns(): JSX.Element | null {
  useEffect(() => void refresh(), []);
  if (savedRuns.value.length === 0) return null;
  return (
    <section aria-labelledby="saved-runs" data-testid="saved-runs">
      <h2 id="saved-runs">Saved in this browser</h2>
      <ul class="items">
        {savedRuns.value.map((run) => {
          const subject =
            pretty(run.subject) + (run.request.algorithm ? `, by ${run.request.algorithm.toUpperCase()}` : "");
          const action = run.complete ? "Open" : "Continue";
          return (
            <li key={run.id} class="row">
              <span class="grow">
                {run.complete
                  ? `${grouped(run.count)}${run.request.shard ? " in" : ""} ${subject}`
                  : `Unfinished, at ${Math.floor(100 * run.progress)}%: ${subject}`}
              </span>
              {run.busy ? (
                <span class="aside">Running</span>
              ) : (
                <>
                  <button type="button" aria-label={`${action}: ${subject}`} onClick={() => openSaved(run)}>
                    {action}
                  </button>
                  <button type="button" aria-label={`Delete: ${subject}`} onClick={() => deleteRun(run.id)}>
                    Delete
                  </button>
                </>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
