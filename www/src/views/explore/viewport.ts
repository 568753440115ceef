// Moving the view of a plot, and spelling a view as a link or a filter.

import { backward, padded, type ScaleKind, type Span } from "../../plot/scale.ts";
import type { Box, Point } from "../../plot/scene.ts";
import type { PlotData, Viewport } from "./data.ts";

/** Wide enough for doubles to tell its pixels apart, and narrow enough not to overflow. */
function usable([low, high]: Span, kind: ScaleKind): boolean {
  const size = Math.max(Math.abs(low), Math.abs(high));
  return high - low > 1e-11 * Math.max(size, 1e-9) && size < (kind === "linear" ? 1e300 : 300);
}

export function isUsable(view: Viewport, { xs, ys }: PlotData): boolean {
  return usable(view.x, xs.kind) && usable(view.y, ys.kind);
}

/** The view of a link, or else all the points. */
export function viewOf(text: string | undefined, data: PlotData): Viewport {
  const [x0 = 0, x1 = 0, y0 = 0, y1 = 0] = (text ?? "").split(",").map(Number);
  const view: Viewport = { x: [x0, x1], y: [y0, y1] };
  return isUsable(view, data) ? view : { x: padded(data.xs.extent), y: padded(data.ys.extent) };
}

/** With enough digits to place it within a thousandth of `width`. */
function spell(value: number, width: number): string {
  const digits = 4 + Math.max(0, Math.ceil(Math.log10(Math.abs(value) / width) || 0));
  return String(Number(value.toPrecision(Math.min(17, digits))));
}

export function viewText({ x, y }: Viewport): string {
  return [x, y].flatMap((span) => span.map((end) => spell(end, span[1] - span[0]))).join(",");
}

/** A pixel as fractions of the plot's width and height, from its lower left corner. */
export function fractionOf([x, y]: Point, area: Box): Point {
  return [(x - area.left) / area.width, 1 - (y - area.top) / area.height];
}

/** The part of a view between two corners, given as fractions of it. */
export function part({ x, y }: Viewport, [left, bottom]: Point, [right, top]: Point): Viewport {
  const between = ([low, high]: Span, ...ends: Span): Span => [
    low + (high - low) * Math.min(...ends),
    low + (high - low) * Math.max(...ends),
  ];
  return { x: between(x, left, right), y: between(y, bottom, top) };
}

export function panned(view: Viewport, [x, y]: Point): Viewport {
  return part(view, [x, y], [1 + x, 1 + y]);
}

export function zoomed(view: Viewport, factor: number, [x, y]: Point = [0.5, 0.5]): Viewport {
  return part(view, [x - x * factor, y - y * factor], [x + (1 - x) * factor, y + (1 - y) * factor]);
}

/** The filter that passes the numbers inside a box. */
export function boxFilter(box: Viewport, data: PlotData): string {
  const between = (quantity: string, kind: ScaleKind, span: Span): string => {
    const [low, high] = [backward(kind, span[0]), backward(kind, span[1])];
    return `${spell(low, high - low)} <= ${quantity} <= ${spell(high, high - low)}`;
  };
  return `${between(data.x, data.xs.kind, box.x)} and ${between(data.y, data.ys.kind, box.y)}`;
}
