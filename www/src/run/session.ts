// The page's one current run. It outlives changes of view.

import { signal } from "@preact/signals";
import { Engine, messageOf, quick, Stopped } from "../engine/client.ts";
import type { Summary } from "../engine/types.ts";
import type { Params } from "../route.ts";
import { Recorder, readRun, refresh, savedRuns } from "../storage/runs.ts";
import { estimatedSeconds, paramsOf, requestOf, runLink, threadsOf } from "./settings.ts";

/** A link starts its run unasked only if that takes about this long or less. */
export const UNASKED_SECONDS = 4;
const CHECKPOINT_MS = 1000;
const LARGE_COUNT = 300_000;

export interface Session {
  /** Only in "done" is the count final, and the list ready. */
  phase: "idle" | "running" | "done" | "cancelled" | "failed";
  /** The settings that it stands for, as `runLink` spells them. */
  link: string;
  summary?: Summary;
  secondsLeft?: number;
  /** How the result came about, or what went wrong. */
  message?: string;
}

export const runner = new Engine(true);
export const session = signal<Session>({ phase: "idle", link: "" });
/** Why the last request was refused. The last result stays. */
export const refusal = signal<string | null>(null);
/** Whether a request is being checked, and may be about to replace the result. */
export const checking = signal(false);

/** Each counts up to disown work that is still under way: the latest request, and the run itself. */
let requests = 0;
let runs = 0;

runner.onDeath = (reason): void => {
  if (session.value.summary && session.value.phase !== "idle") fail(reason);
};

function fail(error: unknown): void {
  runs++;
  session.value = { ...session.value, phase: "failed", message: messageOf(error) };
}

function halt(): void {
  runs++;
  if (session.value.phase === "running") runner.stop();
}

/** A worker's memory never shrinks, and what a large run leaves of it may be too broken up for the next. */
function freeMemory(): void {
  if ((session.value.summary?.count ?? 0) > LARGE_COUNT) runner.stop();
}

export function cancel(): void {
  halt();
  session.value = { ...session.value, phase: "cancelled" };
  runner.ready().catch(() => undefined);
}

/** Makes what `begin` loads into the worker the current run, and works it to its end. */
async function drive(start: Session, threads: number, begin: () => Promise<[Summary, Recorder?]>): Promise<void> {
  halt();
  const run = runs;
  const show = (state: Partial<Session>): void => {
    if (run !== runs) throw new Stopped();
    session.value = { ...session.value, ...state };
  };
  session.value = start;
  let recorder: Recorder | undefined;
  try {
    const began = performance.now();
    let summary: Summary;
    [summary, recorder] = await begin();
    const [first, estimate] = [summary, estimatedSeconds(summary, threads)];
    let saved = Number.NEGATIVE_INFINITY;
    for (;;) {
      // The estimate counts as half a second of evidence, until the measured rate outweighs it.
      const rate = (summary.progress - first.progress + 0.5 / estimate) / ((performance.now() - began) / 1000 + 0.5);
      show({ summary, secondsLeft: (1 - summary.progress) / rate });
      if (recorder && (summary.complete || (summary.count > 0 && performance.now() - saved >= CHECKPOINT_MS))) {
        recorder.save(summary, await runner.call("run_checkpoint"));
        saved = performance.now();
      }
      if (summary.complete) break;
      summary = await runner.call("run_advance", threads);
    }
    await runner.call("run_finish");
    const time = `${((performance.now() - began) / 1000).toFixed(2)} s`;
    show({
      phase: "done",
      message: start.message ?? (first.progress > 0 ? `Resumed, and finished in ${time}.` : `Computed in ${time}.`),
    });
  } catch (error) {
    if (run === runs) fail(error);
  }
  await recorder?.close();
}

/** Runs `action` unless a later request has come meanwhile, and reports a refusal. */
async function request<T>(check: () => Promise<T>, action: (checked: T) => void): Promise<void> {
  const own = ++requests;
  checking.value = true;
  refusal.value = null;
  try {
    const checked = await check();
    if (own === requests) action(checked);
  } catch (error) {
    if (own === requests && !(error instanceof Stopped)) refusal.value = messageOf(error);
  }
  if (own === requests) checking.value = false;
}

function launch(params: Params, plan: Summary): void {
  freeMemory();
  drive({ phase: "running", link: runLink(params), summary: plan }, threadsOf(params), async () => {
    const summary = await runner.call("run_start", plan.request, false);
    return [summary, await Recorder.claim()];
  });
}

/** Starts a run on the user's word. `accepted` is called if the settings are good. */
export function start(params: Params, accepted: () => void = () => {}): Promise<void> {
  return request(
    () => quick.call("run_plan", requestOf(params)),
    (plan) => {
      const { phase, summary } = session.value;
      if (phase === "running" && summary?.key === plan.key) session.value = { ...session.value, link: runLink(params) };
      else launch(params, plan);
      accepted();
    },
  );
}

/** Opens a finished run, or resumes an unfinished one. `params` are the settings that name it. */
export function reopen(id: string, params: Params): void {
  freeMemory();
  const complete = savedRuns.value.some((run) => run.id === id && run.complete);
  const message = complete ? "Opened from this browser's storage, without recomputing." : undefined;
  refusal.value = null;
  drive({ phase: "running", link: runLink(params), message }, threadsOf(params), async () => {
    const [own, recorder] = [runs, complete ? undefined : await Recorder.claim(id)];
    try {
      const { run, file } = await readRun(id);
      if (own !== runs) throw new Stopped();
      if (recorder) recorder.revision = run.revision;
      return [await runner.call("run_open", file), recorder];
    } catch (error) {
      await recorder?.close();
      throw error;
    }
  });
}

/** Makes the shards' whole the current result, and gives its settings. A refusal changes nothing. */
export async function merge(files: File[]): Promise<Params> {
  if (session.value.phase === "running") throw new Error("Wait for the current run to end, or cancel it");
  const summary = await runner.call(
    "run_merge",
    files.map((file) => file.name),
    files,
  );
  const params = paramsOf(summary.request);
  const message = `Merged from ${files.length === 1 ? "1 shard" : `${files.length} shards`}.`;
  drive({ phase: "running", link: runLink(params), message }, 1, async () => [summary, await Recorder.claim()]);
  return params;
}

/** Brings up the run that a link names, if that is saved or quick. It never ends a run in progress. */
export function follow(params: Params): void {
  if (session.value.phase === "running" || session.value.link === runLink(params)) {
    refusal.value = null;
    return;
  }
  request(
    () => Promise.all([quick.call("run_plan", requestOf(params)), refresh()]),
    ([plan]) => {
      const saved = savedRuns.value.filter((run) => run.key === plan.key);
      const finished = saved.find((run) => run.complete);
      if (finished) reopen(finished.id, params);
      else if (saved.length === 0 && estimatedSeconds(plan, threadsOf(params)) <= UNASKED_SECONDS) launch(params, plan);
      else {
        freeMemory();
        session.value = { phase: "idle", link: runLink(params), summary: plan };
      }
    },
  );
}
