// The controls and the findings of one challenge's hunt.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Action } from "../../components/Action.tsx";
import { Alert } from "../../components/Alert.tsx";
import { Field, useDraft } from "../../components/Field.tsx";
import { Scroller } from "../../components/Scroller.tsx";
import type { Card, Judgement } from "../../engine/types.ts";
import { counted, pretty } from "../../format.ts";
import { numberLabel } from "../../plot/scale.ts";
import { go, href, route } from "../../route.ts";
import { active, forget, type Ground, hunt, hunts, keyOf, pause, recall } from "./hunts.ts";
import { Judged } from "./Judged.tsx";

function Finds({
  id,
  name,
  title,
  judgements,
}: {
  id: string;
  name: string;
  title: string;
  judgements: Judgement[];
}): JSX.Element | null {
  if (judgements.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <Scroller label={`${name} of challenge ${id}`} tall>
        <ul class="items" data-testid={name}>
          {judgements.map((judgement) => (
            <li key={judgement.ways.join()}>
              <Judged id={id} judgement={judgement} />
            </li>
          ))}
        </ul>
      </Scroller>
    </>
  );
}

export function HuntPanel({ card: { id, position } }: { card: Card }): JSX.Element {
  const { params } = route.value;
  const linked = params.hunt === id;
  const [draft, field] = useDraft({ from: linked ? params.from : "", to: linked ? params.to : "" });
  const ground: Ground = { id, from: draft.from ?? "", to: draft.to ?? "" };
  const key = keyOf(ground);
  useEffect(() => void recall(ground), [key]);
  const { status, rate, error } = hunts.value[key] ?? {};
  const running = active.value?.key === key;
  const begun = Boolean(status && status.positions > 0);
  const link = new URL(href("challenges", { hunt: id, ...draft }), location.href).href;

  function start(): void {
    go("challenges", { hunt: id, ...draft }, true);
    hunt(ground);
  }
  const solutions =
    status &&
    `${counted(status.solution_count, "solution")}${status.solution_count > status.solutions.length ? `, of which the ${status.solutions.length} smallest` : ""}`;
  return (
    <div
      data-testid="hunt"
      data-state={running ? "running" : status?.finished ? "finished" : begun ? "paused" : "idle"}
      data-frontier={status?.frontier}
    >
      <div class="row">
        {!status?.finished && (
          <button type="button" class="primary" onClick={running ? pause : start}>
            {running ? "Pause" : begun ? "Resume" : "Hunt"}
          </button>
        )}
        {!running && (begun || error) && <Action work={() => forget(ground)}>Start over</Action>}
        {running && <progress aria-label="Hunting" />}
        {running && rate ? (
          <span class="aside">
            {numberLabel(rate, rate / 10)} values of <i>{position}</i> a second
          </span>
        ) : null}
      </div>
      <Alert>{error}</Alert>
      {status?.covered && (
        <p class="number" data-testid="covered">
          <strong>{status.solution_count === 0 ? "No solution found. Searched:" : "Searched:"}</strong>{" "}
          {pretty(status.covered)}.{status.finished && " The range is finished."}
        </p>
      )}
      <details open={linked && Boolean(params.from || params.to)}>
        <summary>Hunt a range, or hand one on</summary>
        <fieldset class="row" disabled={running}>
          <Field
            label={
              <>
                First <i>{position}</i>
              </>
            }
            size="narrow"
            hint="1"
            {...field("from")}
          />
          <Field
            label={
              <>
                Last <i>{position}</i>
              </>
            }
            size="narrow"
            hint="no end"
            {...field("to")}
          />
        </fieldset>
        <p class="aside">
          Link to this range:{" "}
          <a class="number" href={link} data-testid="range-link">
            {link}
          </a>
        </p>
      </details>
      <Finds id={id} name="solutions" title={solutions ?? ""} judgements={status?.solutions ?? []} />
      <Finds id={id} name="misses" title="Nearest misses" judgements={status?.misses ?? []} />
    </div>
  );
}
