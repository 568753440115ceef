import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Action } from "../components/Action.tsx";
import { Field, Form, useDraft } from "../components/Field.tsx";
import { NumberLink } from "../components/NumberLink.tsx";
import { Scroller } from "../components/Scroller.tsx";
import { TaskStatus } from "../components/TaskStatus.tsx";
import { download } from "../download.ts";
import { useTask } from "../engine/hooks.ts";
import type { Checked } from "../engine/types.ts";
import { counted, grouped, pretty } from "../format.ts";
import { change, route } from "../route.ts";

const EXAMPLE =
  "n p q r\n561 3 11 17\n1105 5 13 17\n1105 5 13 17\n2465 5 17 31\n2821 7 13 31\n4371\n6601 7 23 41\n8.911E+03\n1.06E+04\n";
/** A longer paste would freeze a text box, so it is held as a file. */
const MAX_TYPED = 200_000;

interface Progress {
  stage?: string;
  share?: number;
  checked?: Checked;
}

function Heading({ text, shown, count }: { text: string; shown: number; count: number }): JSX.Element {
  return (
    <h2>
      {text}: {grouped(count)}{" "}
      {shown < count && <span class="aside">The first {grouped(shown)} are shown. The report has more.</span>}
    </h2>
  );
}

function Outcome({ checked, save }: { checked: Checked; save(): Promise<void> }): JSX.Element {
  const [verdict = "", ...notes] = checked.summary;
  return (
    <section class="result" aria-label="Outcome">
      <h2 class={checked.clean ? "good" : "bad"} data-testid="verification" data-clean={String(checked.clean)}>
        {pretty(verdict)}
      </h2>
      <p class="facts" role="status">
        {notes.map((note) => (
          <span key={note}>{note}</span>
        ))}
      </p>
      <div class="row">
        <Action work={save}>Download the report</Action>
      </div>
      {checked.finding_count > 0 && (
        <>
          <Heading text="Faulty entries" shown={checked.findings.length} count={checked.finding_count} />
          <Scroller label="Faulty entries" tall>
            <ul class="items" data-testid="findings">
              {checked.findings.map(({ line, message }) => (
                <li key={line + message} class="number">
                  <span class="muted">Line {line}:</span> {message}
                </li>
              ))}
            </ul>
          </Scroller>
        </>
      )}
      {checked.missing_count > 0 && (
        <>
          <Heading text="Missing" shown={checked.missing.length} count={checked.missing_count} />
          <Scroller label="Missing numbers" tall>
            <ul class="items" data-testid="missing">
              {checked.missing
                .map((line) => line.split(" "))
                .map(([n, ...factors]) => (
                  <li key={n} class="number">
                    <NumberLink n={n} factors={factors} /> = {factors.join(" · ")}
                  </li>
                ))}
            </ul>
          </Scroller>
        </>
      )}
    </section>
  );
}

export default function Verify(): JSX.Element {
  const { from, to } = route.value.params;
  const [draft, field] = useDraft({ from, to });
  const [source, setSource] = useState<File | string>("");
  const [over, setOver] = useState(false);
  const task = useTask<Progress>(true);

  function verify(list: File | string): void {
    setSource(list);
    change(draft, true);
    task.run(async (engine, show) => {
      const file = typeof list === "string" ? new Blob([list]) : list;
      return {
        checked: await engine.call("verify_list", file, draft.from ?? "", draft.to ?? "", (stage, share) =>
          show({ stage, share }),
        ),
      };
    });
  }
  function onDrop(event: DragEvent): void {
    setOver(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    verify(file);
  }
  function onDragOver(event: DragEvent): void {
    event.preventDefault();
    setOver(true);
  }
  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text") ?? "";
    const file = event.clipboardData?.files[0];
    if (text.length <= MAX_TYPED && (text || !file)) return;
    event.preventDefault();
    verify(text ? new File([text], "The pasted list") : (file as File));
  }
  function onChoose(input: HTMLInputElement): void {
    const file = input.files?.[0];
    if (file) verify(file);
    // So that choosing the same file again, after mending it, counts as a change.
    input.value = "";
  }
  function onType(text: string): void {
    setSource(text);
    task.clear();
  }

  const { stage = "Starting", share, checked } = task.value ?? {};
  return (
    <>
      <h1>Verify a list</h1>
      <p class="lead">
        A published list, and a published count, have both silently lacked entries. Check yours for wrong, repeated and
        missing numbers. It never leaves this tab.
      </p>
      <section
        class={over ? "panel over" : "panel"}
        aria-label="The list"
        data-testid="drop"
        onDragLeave={() => setOver(false)}
        {...{ onDrop, onDragOver }}
      >
        <label class="field wide">
          Paste a list, or drop a file here
          <textarea
            rows={8}
            spellcheck={false}
            value={typeof source === "string" ? source : ""}
            placeholder={
              typeof source === "string"
                ? "561 3 11 17\n1105 = 5 * 13 * 17\n1729"
                : `${source.name} (${counted(source.size, "byte")})`
            }
            onInput={(event) => onType(event.currentTarget.value)}
            onPaste={onPaste}
          />
        </label>
        <Form onSubmit={() => verify(source)}>
          <Field label="Complete above" hint="0" {...field("from")} />
          <Field label="Complete up to" hint="its largest number" {...field("to")} />
          <button type="submit" class="primary">
            Verify
          </button>
          <button type="button" onClick={() => verify(EXAMPLE)}>
            Try a faulty list
          </button>
          <label class="field">
            Or choose a file
            <input type="file" onChange={(event) => onChoose(event.currentTarget)} />
          </label>
        </Form>
        <p class="aside">
          It reads lines of <i>n</i>, <i>p q r</i>, <i>n p q r</i> or <i>n = p * q * r</i>; b-files, CSV, JSON and
          PARI/GP vectors; and gzip of these, up to 1 GiB unzipped.
        </p>
      </section>
      <TaskStatus task={task} progress={share || undefined}>
        {stage}…
      </TaskStatus>
      {checked && (
        <Outcome
          checked={checked}
          save={async () => download("verification.txt", [await task.engine.call("verify_report")])}
        />
      )}
    </>
  );
}
