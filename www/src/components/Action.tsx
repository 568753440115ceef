import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../engine/client.ts";
import { Alert } from "./Alert.tsx";

/** A button whose work takes a moment and may fail. */
export function Action({
  work,
  label,
  children,
}: {
  work(): Promise<unknown>;
  label?: string;
  children: ComponentChildren;
}): JSX.Element {
  const [state, setState] = useState<{ busy?: boolean; error?: string }>({});
  function click(): void {
    if (state.busy) return;
    setState({ busy: true });
    work().then(
      () => setState({}),
      (error) => setState({ error: messageOf(error) }),
    );
  }
  return (
    <>
      <button type="button" aria-label={label} aria-busy={state.busy} onClick={click}>
        {children}
      </button>
      <Alert>{state.error}</Alert>
    </>
  );
}
