import type { ComponentChildren, JSX } from "preact";

/** A box that scrolls when its content is too wide or too long, by keyboard too. */
export function Scroller({
  label,
  tall = false,
  children,
}: {
  label: string;
  tall?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must take the focus
    <section class={tall ? "scroller tall" : "scroller"} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
