import type { ComponentChildren, JSX } from "preact";

/** An error message. With nothing to say, it is not there. */
export function Alert({ children }: { children?: ComponentChildren }): JSX.Element | null {
  return children ? (
    <p class="alert" role="alert">
      {children}
    </p>
  ) : null;
}
