// A candidate with its verdict: a solution and its certificate, or what it fails.

import type { JSX } from "preact";
import { Action } from "../../components/Action.tsx";
import { NumberLink } from "../../components/NumberLink.tsx";
import { download } from "../../download.ts";
import { Engine } from "../../engine/client.ts";
import type { Judgement } from "../../engine/types.ts";

async function certify(id: string, { n, ways }: Judgement): Promise<void> {
  const engine = new Engine(false);
  const text = await engine.call("challenge_certificate", id, ways[0]?.join("*") ?? n).finally(() => engine.stop());
  download(`challenge-${id}-${n.slice(0, 40)}.gp`, [text]);
}

export function Judged({ id, judgement }: { id: string; judgement: Judgement }): JSX.Element {
  const { n, ways, checks, solved, probable, margin, origin } = judgement;
  const notes = [origin, margin && `margin ${margin}`, probable && "its primes are probable (BPSW)"].filter(Boolean);
  return (
    <div class="row">
      <div class="grow number">
        {n}
        {ways
          .filter((way) => way.length > 1)
          .map((way) => (
            <span key={way.join()}>
              {" "}
              = <NumberLink factors={way} />
            </span>
          ))}
        <div class="aside">{notes.join("; ")}</div>
        {checks
          .filter(({ holds }) => !holds)
          .map(({ condition, detail }) => (
            <div key={condition} class="aside">
              <span class="bad">Fails</span> “{condition}”: {detail}.
            </div>
          ))}
      </div>
      {solved && (
        <Action label={`Certificate for ${n}`} work={() => certify(id, judgement)}>
          Certificate
        </Action>
      )}
    </div>
  );
}
