// Scrolls through more rows than a browser can give height to.
//
// The scrollbar spans a capped height, so dragging it moves in proportion. The wheel and the keys move by
// true rows, so none is ever skipped.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Below every browser's cap on the height of an element. */
const MAX_HEIGHT = 4_000_000;

export interface LongScroll {
  /** The first row in view, with its fraction. */
  top: number;
  /** How far the box must be able to scroll. */
  travel: number;
  moveTo(row: number): void;
  handlers: { onScroll(): void; onWheel(event: WheelEvent): void; onKeyDown(event: KeyboardEvent): void };
}

export function useLongScroll(
  box: RefObject<HTMLElement | null>,
  rows: number,
  visible: number,
  rowHeight: number,
): LongScroll {
  const [top, setTop] = useState(0);
  const latest = useRef({ top: 0, scrollTop: 0 });
  const last = Math.max(0, rows - visible);
  const travel = Math.min(last * rowHeight, MAX_HEIGHT);

  function settle(row: number): void {
    latest.current = { top: row, scrollTop: box.current?.scrollTop ?? 0 };
    setTop(row);
  }
  function moveTo(row: number): void {
    const within = Math.min(Math.max(row, 0), last);
    if (box.current) box.current.scrollTop = last && (within / last) * travel;
    settle(within);
  }
  useLayoutEffect(() => moveTo(0), [rows]);

  function onScroll(): void {
    const scrollTop = box.current?.scrollTop ?? 0;
    if (scrollTop !== latest.current.scrollTop)
      settle(scrollTop >= travel - 1 ? last : (Math.max(0, scrollTop) / travel) * last);
  }
  function onWheel(event: WheelEvent): void {
    const { top } = latest.current;
    const atEnd = event.deltaY < 0 ? top <= 0 : top >= last;
    if (
      travel < MAX_HEIGHT ||
      atEnd ||
      event.ctrlKey ||
      event.shiftKey ||
      Math.abs(event.deltaX) > Math.abs(event.deltaY)
    )
      return;
    event.preventDefault();
    moveTo(top + event.deltaY * ([1 / rowHeight, 1, visible][event.deltaMode] ?? 0));
  }
  function onKeyDown(event: KeyboardEvent): void {
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: visible - 1,
      PageUp: 1 - visible,
      End: rows,
      Home: -rows,
    };
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    moveTo(Math.round(latest.current.top) + step);
  }
  return { top: Math.min(top, last), travel, moveTo, handlers: { onScroll, onWheel, onKeyDown } };
}
