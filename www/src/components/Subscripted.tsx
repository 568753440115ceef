import type { JSX } from "preact";

/** The engine's plain text, with a letter after an underscore lowered, as in p_M. */
export function Subscripted({ text }: { text: string }): JSX.Element {
  const pieces = [...text.split(/_(\w)/).entries()];
  return <>{pieces.map(([place, piece]) => (place % 2 ? <sub key={place}>{piece}</sub> : piece))}</>;
}
