// The count of the current run, and how far to trust it.

import type { JSX } from "preact";
import { Alert } from "../components/Alert.tsx";
import { duration, pretty } from "../format.ts";
import { cancel, checking, session } from "./session.ts";

/** The groups are set apart by style alone, so that a copy is plain digits. */
function Digits({ count }: { count: number }): JSX.Element {
  const groups = String(count).split(/(?=(?:\d{3})+$)/);
  return (
    <>
      {groups.map((group, place) => (
        <span key={groups.length - place}>{group}</span>
      ))}
    </>
  );
}

export function RunStatus(): JSX.Element | null {
  const { phase, summary, secondsLeft, message } = session.value;
  if (phase === "idle") return null;
  const done = phase === "done";
  // A shard's count is not the count of its range, and neither is the count of a result about to be replaced.
  const state = checking.value ? "checking" : done && summary?.is_shard ? "shard" : phase;
  const { comparison } = summary ?? {};
  const agrees = comparison?.count === String(summary?.count);
  return (
    <section class="result" aria-label="Result">
      <p class="headline" role={phase === "running" ? undefined : "status"}>
        <strong class="count" data-testid="count" data-state={state}>
          <Digits count={summary?.count ?? 0} />
        </strong>{" "}
        <span>
          {!summary
            ? "so far: opening the saved run"
            : done
              ? `${summary.is_shard ? "in " : ""}${pretty(summary.subject)}`
              : `so far, of ${summary.is_shard ? "" : "the "}${pretty(summary.subject)}`}
        </span>
      </p>
      {phase === "running" && (
        <div class="row working">
          <progress aria-label="Progress" value={summary?.progress ?? 0} />
          <span>
            {Math.floor(100 * (summary?.progress ?? 0))}%
            {secondsLeft ? `, about ${duration(Math.max(1, secondsLeft))} left` : ""}
          </span>
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </div>
      )}
      {phase === "cancelled" && <p class="notice">Cancelled. This count is not complete.</p>}
      {phase === "failed" && (
        <Alert>
          {message} {summary?.complete ? "The list is no longer in memory." : "This count is not complete."}
        </Alert>
      )}
      {done && (
        <p class="facts">
          {comparison && (
            <span data-testid="published" class={agrees ? "good" : "bad"}>
              {comparison.source}: {comparison.count}, {agrees ? "the same" : "which differs"}.
            </span>
          )}
          <span>{message}</span>
          <span>
            Σ<i>n</i> mod 2⁶⁴ = <span class="number">{summary?.sum}</span>
          </span>
        </p>
      )}
    </section>
  );
}
