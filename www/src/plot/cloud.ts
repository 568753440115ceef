// Millions of points as a grid of cells. Every point marks its cell, so none is sampled away.

import type { Span } from "./scale.ts";
import type { Box, Frame, Mark, Point } from "./scene.ts";
import { LEVELS } from "./theme.ts";

const CELL = 2;
/** Up to this many cells, each is a round dot. Beyond, only those that stand alone are. */
const MAX_DOTS = 5000;

export interface Cloud {
  x: Float64Array;
  y: Float64Array;
  /** For each point a level of the ramp, of which a cell shows the mean, or a kind, of which it shows the first. */
  shades?: { values: Uint8Array; categorical: boolean };
}

export interface Grid {
  area: Box;
  columns: number;
  counts: Uint32Array;
  /** The point that stands for each cell. */
  points: Uint32Array;
  sums: Uint32Array;
}

export function bin({ x, y, shades }: Cloud, area: Box, xSpan: Span, ySpan: Span): Grid {
  const [width, height] = [area.width / CELL, area.height / CELL];
  const columns = Math.ceil(width);
  const [counts, points, sums] = [0, 0, 0].map(() => new Uint32Array(columns * Math.ceil(height))) as [
    Uint32Array,
    Uint32Array,
    Uint32Array,
  ];
  const [left, across] = [xSpan[0], width / (xSpan[1] - xSpan[0])];
  const [top, down] = [ySpan[1], height / (ySpan[1] - ySpan[0])];
  const values = shades?.values ?? new Uint8Array(x.length);
  const categorical = shades?.categorical === true;
  for (let index = 0; index < x.length; index++) {
    const u = ((x[index] as number) - left) * across;
    const v = (top - (y[index] as number)) * down;
    if (!(u >= 0 && u < width && v >= 0 && v < height)) continue;
    const cell = (v | 0) * columns + (u | 0);
    const value = values[index] as number;
    if ((counts[cell] as number)++ === 0 || (categorical && value < (sums[cell] as number))) {
      points[cell] = index;
      sums[cell] = value;
    } else if (!categorical) {
      (sums[cell] as number) += value;
    }
  }
  return { area, columns, counts, points, sums };
}

/** A cell with this many points or more gets the last colour, when colour shows density. */
export const DENSEST = 2 ** 8;

export function cloudMarks(
  cloud: Cloud,
  { area, columns, counts, points, sums }: Grid,
  colours: readonly string[],
  place: Frame["place"],
): Mark[] {
  const cells = new Uint8Array(counts.length);
  const occupied: number[] = [];
  for (let cell = 0; cell < counts.length; cell++) {
    const [count, sum] = [counts[cell] as number, sums[cell] as number];
    if (count === 0) continue;
    const density = (): number => Math.min(1, Math.log(count) / Math.log(DENSEST)) * (LEVELS - 1);
    cells[cell] = 1 + Math.round(!cloud.shades ? density() : cloud.shades.categorical ? sum : sum / count);
    occupied.push(cell);
  }
  const few = occupied.length <= MAX_DOTS;
  const alone = (cell: number): boolean =>
    !(cells[cell - 1] || cells[cell + 1] || cells[cell - columns] || cells[cell + columns]);
  const dots = colours.map((): Point[] => []);
  for (const cell of few ? occupied : occupied.filter(alone).slice(0, MAX_DOTS)) {
    const point = points[cell] as number;
    dots[(cells[cell] as number) - 1]?.push(place(cloud.x[point] as number, cloud.y[point] as number));
  }
  const marks = dots.map(
    (points, index): Mark => ({ type: "dots", points, colour: colours[index] as string, radius: few ? 1.9 : 1.5 }),
  );
  // Rarer kinds go on top.
  if (cloud.shades?.categorical) marks.reverse();
  return few ? marks : [{ type: "cells", box: area, columns, size: CELL, cells, colours }, ...marks];
}

/** The point nearest to a pixel, if one is close, and how many share its cell. */
export function nearest(
  { area, columns, counts, points }: Grid,
  [x, y]: Point,
): { index: number; count: number } | undefined {
  const REACH = 4;
  const [u, v] = [(x - area.left) / CELL, (y - area.top) / CELL];
  let [best, least] = [-1, REACH];
  for (let row = Math.max(0, Math.floor(v - REACH)); row <= v + REACH; row++) {
    for (let column = Math.max(0, Math.floor(u - REACH)); column <= u + REACH && column < columns; column++) {
      const distance = Math.hypot(column + 0.5 - u, row + 0.5 - v);
      if (counts[row * columns + column] && distance < least) [best, least] = [row * columns + column, distance];
    }
  }
  return best < 0 ? undefined : { index: points[best] as number, count: counts[best] as number };
}
