import type { JSX } from "preact";
import { href } from "../route.ts";

/** A link to the inspection of a product. It shows `n` if that is given, and otherwise the factors. */
export function NumberLink({ factors, n }: { factors: readonly string[]; n?: string }): JSX.Element {
  return (
    <a class="number" href={href("inspect", { n: factors.join("*") })}>
      {n ?? factors.join(" · ")}
    </a>
  );
}
