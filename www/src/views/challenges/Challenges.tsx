import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Alert } from "../../components/Alert.tsx";
import { Field, Form } from "../../components/Field.tsx";
import { Scroller } from "../../components/Scroller.tsx";
import { TaskStatus } from "../../components/TaskStatus.tsx";
import { Tex } from "../../components/Tex.tsx";
import { quick } from "../../engine/client.ts";
import { useLoaded, useTask } from "../../engine/hooks.ts";
import type { Card, Judgement } from "../../engine/types.ts";
import { route } from "../../route.ts";
import { HuntPanel } from "./HuntPanel.tsx";
import { active } from "./hunts.ts";
import { Judged } from "./Judged.tsx";

function Checker({ card }: { card: Card }): JSX.Element {
  const [text, setText] = useState(card.example);
  const task = useTask<Judgement>(false);
  return (
    <>
      <Form onSubmit={() => task.run((engine) => engine.call("challenge_judge", card.id, text))}>
        <Field label="Candidate" size="wide" value={text} onChange={setText} />
        <button type="submit">Check</button>
      </Form>
      <TaskStatus task={task} />
      {task.value && (
        <div role="status" data-testid="judgement">
          <strong class={task.value.solved ? "good" : "bad"}>
            {task.value.solved ? "A solution." : "Not a solution."}
          </strong>
          <Judged id={card.id} judgement={task.value} />
        </div>
      )}
    </>
  );
}

function ChallengeCard({ card }: { card: Card }): JSX.Element {
  return (
    <article class="card grid" id={`challenge-${card.id}`} data-testid={`challenge-${card.id}`}>
      <div>
        <h2>{card.title}</h2>
        <p>
          Find {card.wanted}
          {card.conditions.length === 0 && "."}
        </p>
        {card.conditions.length > 0 && (
          <Scroller label={`Statement of ${card.title}`}>
            <p>
              <Tex
                tex={card.conditions
                  .map((tex, _, all) => (all.length > 1 ? `{${tex}}` : tex))
                  .join(",\\quad\\allowbreak ")}
                large
              />
            </p>
            {card.definitions.map((definition) => (
              <p key={definition} class="muted">
                <Tex tex={definition} />
              </p>
            ))}
          </Scroller>
        )}
        <p class="aside">{card.method}</p>
        <Checker card={card} />
      </div>
      <HuntPanel card={card} />
    </article>
  );
}

export default function Challenges(): JSX.Element {
  const { value: cards, error } = useLoaded(() => quick.call("challenge_cards"), []);
  const wanted = route.value.params.hunt;
  useEffect(() => {
    // A hunt that was just started has put itself in the link, and is in view already.
    if (!active.value) document.getElementById(`challenge-${wanted}`)?.scrollIntoView();
  }, [cards, wanted]);
  const unknown = cards && wanted && !cards.some(({ id }) => id === wanted);
  return (
    <>
      <h1>Challenges</h1>
      <p class="lead">
        The paper leaves seven questions open, and we know of no published answers. A hunt searches a question's
        structure on all your cores, and picks up where it stopped.
      </p>
      <Alert>{error ?? (unknown && "This link names no challenge. Choose one below.")}</Alert>
      {cards?.map((card) => (
        <ChallengeCard key={card.id} card={card} />
      ))}
    </>
  );
}
