import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Alert } from "../components/Alert.tsx";
import { Examples } from "../components/Examples.tsx";
import { Field, Form, useDraft } from "../components/Field.tsx";
import { NumberLink } from "../components/NumberLink.tsx";
import { Scroller } from "../components/Scroller.tsx";
import { Subscripted } from "../components/Subscripted.tsx";
import { TaskStatus } from "../components/TaskStatus.tsx";
import { Tex } from "../components/Tex.tsx";
import { quick } from "../engine/client.ts";
import { useLoaded, useTask } from "../engine/hooks.ts";
import type { Bound, Statement } from "../engine/types.ts";
import { go, href, type Params, route } from "../route.ts";

/** The name in a link, and the letter. */
const INPUTS = [
  ["p", "p"],
  ["P", "P"],
  ["H", "H"],
  ["n", "n"],
  ["eta", "η"],
  ["lambda", "λ"],
  ["d", "d"],
] as const;
const EXAMPLES: [string, Params][] = [
  ["p = 211, n = 10²⁴", { p: "211", n: "1e24" }],
  ["H = 268", { H: "268" }],
  ["P = 65", { P: "65" }],
  ["a close call for B₇(n)", { n: "2743993*9080853193*9095368033", eta: "7", show: "4.8b" }],
];

function Entry({ statement, bound }: { statement: Statement; bound: Bound | undefined }): JSX.Element {
  const { id, title, domain, tex, definitions, equality, meaning, subject, inputs, examples } = statement;
  return (
    <article class="card theorem" id={`theorem-${id}`} data-testid={`theorem-${id}`}>
      <div>
        <h2>
          {title} <span class="aside">for {domain}</span>
        </h2>
        <Scroller label={`Statement of ${title}`}>
          <p>
            <Tex tex={tex} large />
          </p>
          {definitions.map((definition) => (
            <p key={definition} class="muted">
              <Tex tex={definition} />
            </p>
          ))}
        </Scroller>
        <p>
          <Subscripted text={meaning} />{" "}
          {equality && (
            <>
              Equality holds exactly when <Tex tex={equality} />.
            </>
          )}
        </p>
        <p class="examples">
          <span>Attained or approached by</span>
          {examples.map((example) => (
            <NumberLink key={example} factors={example.split("·")} />
          ))}
        </p>
      </div>
      {bound ? (
        <dl>
          <dt>Bound</dt>
          <dd class="number">{bound.bound}</dd>
          <dt>
            Largest <i>{subject}</i> allowed
          </dt>
          <dd class="number large">{bound.largest ?? "none"}</dd>
        </dl>
      ) : (
        <p class="aside">It takes {inputs.join(" and ")}, within its domain.</p>
      )}
    </article>
  );
}

export default function Theorems(): JSX.Element {
  const { params } = route.value;
  const given = INPUTS.flatMap(([name]) => (params[name]?.trim() ? [[name, params[name]] as const] : []));
  const [draft, field] = useDraft(Object.fromEntries(given));
  const statements = useLoaded(() => quick.call("theorem_statements"), []);
  const task = useTask<Bound[]>(false);
  const evaluate = (): void =>
    task.run((engine) =>
      engine.call(
        "theorem_bounds",
        given.map(([name]) => name),
        given.map(([, value]) => value),
      ),
    );
  useEffect(() => (given.length > 0 ? evaluate() : task.clear()), [JSON.stringify(given)]);
  useEffect(
    () => document.getElementById(`theorem-${params.show}`)?.scrollIntoView(),
    [params.show, statements.value, task.value],
  );

  const boundOf = ({ id }: Statement): Bound | undefined => task.value?.find((bound) => bound.id === id);
  const all = statements.value ?? [];
  return (
    <>
      <h1>Theorems</h1>
      <p class="lead">
        Every bound of the paper, evaluated exactly. Give any of the values, and the statements that use them come
        first.
      </p>
      <section class="panel" aria-label="Given values">
        <Form
          onSubmit={() => (task.cancelled && href("", draft) === href("", params) ? evaluate() : go("theorems", draft))}
        >
          {INPUTS.map(([name, letter]) => (
            <Field
              key={name}
              label={<i>{letter}</i>}
              size={name === "n" ? "wide" : "narrow"}
              hint={name === "d" ? "3" : ""}
              {...field(name)}
            />
          ))}
          <button type="submit" class="primary">
            Evaluate
          </button>
        </Form>
        <Examples examples={EXAMPLES.map(([text, values]) => [text, href("theorems", values)])} />
        <p class="aside">
          A KN meets Korselt's divisibility with any number of odd factors, a K₃N with three, and a C₃N with three
          primes. <i>P</i> is the product of all factors but the last two, so with three it is <i>p</i>.
        </p>
      </section>
      <TaskStatus task={task} />
      <Alert>{statements.error}</Alert>
      {[...all.filter(boundOf), ...all.filter((statement) => !boundOf(statement))].map((statement) => (
        <Entry key={statement.id} statement={statement} bound={boundOf(statement)} />
      ))}
    </>
  );
}
