import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Action } from "../../components/Action.tsx";
import { download } from "../../download.ts";
import type { Summary } from "../../engine/types.ts";
import { pretty } from "../../format.ts";
import { route } from "../../route.ts";
import { fileStem } from "../../run/Downloads.tsx";
import { Listing } from "../../run/Listing.tsx";
import { ResumeOffer } from "../../run/ResumeOffer.tsx";
import { RunStatus } from "../../run/RunStatus.tsx";
import { useSelection } from "../../run/selection.ts";
import { follow, refusal, runner, session } from "../../run/session.ts";
import { runLink } from "../../run/settings.ts";
import { MergeShards } from "./MergeShards.tsx";
import { RunForm } from "./RunForm.tsx";
import { SavedRuns } from "./SavedRuns.tsx";
import { SecondOpinion } from "./SecondOpinion.tsx";

function List({ summary }: { summary: Summary }): JSX.Element {
  return <Listing summary={summary} selection={useSelection(summary)} />;
}

function Finished({ summary }: { summary: Summary }): JSX.Element {
  if (summary.is_shard) {
    const name = `${fileStem(summary)}-shard-${summary.request.shard?.replace("/", "-of-")}.korselt`;
    return (
      <div class="row">
        <span class="aside">
          This is one share of the work. Merge every shard, here or with <code>korselt merge</code>, for the whole.
        </span>
        <Action
          work={async () => download(name, (await runner.call("run_export")) as BlobPart[], "application/octet-stream")}
        >
          Download the shard
        </Action>
      </div>
    );
  }
  return (
    <>
      <SecondOpinion summary={summary} />
      {summary.keeps_list ? (
        <List summary={summary} />
      ) : (
        <p class="notice">
          This run kept counts only, which the Tables view shows. A list is kept up to {pretty(summary.list_limit)}.
        </p>
      )}
    </>
  );
}

export default function Enumerate(): JSX.Element {
  const { params } = route.value;
  const { phase, summary } = session.value;
  useEffect(() => {
    if (params.to) follow(params);
    else refusal.value = null;
  }, [runLink(params)]);
  return (
    <>
      <h1>Three-prime Carmichael numbers</h1>
      <p class="lead">
        A Carmichael number is a composite <i>n</i> that divides <i>a</i>
        <sup>
          <i>n</i>
        </sup>{" "}
        −&nbsp;<i>a</i> for every <i>a</i>, as a prime does. The simplest, such as 561 = 3 · 11 · 17, are products of
        three primes <i>p</i>, <i>q</i>, <i>r</i> of which each, less 1, divides <i>n</i> − 1.
      </p>
      <RunForm />
      <ResumeOffer />
      {(params.to || phase === "running") && <RunStatus />}
      {params.to && phase === "done" && summary && <Finished key={summary.key} summary={summary} />}
      <SavedRuns />
      <MergeShards />
    </>
  );
}
