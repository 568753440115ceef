// Writes a scene as an SVG file, in vectors throughout. The DOM does the escaping.

import { type Cells, FONT_FAMILY, FONT_SIZE, type Mark, type Scene } from "./scene.ts";

function element(name: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes))
    made.setAttribute(key, typeof value === "number" ? short(value) : value);
  made.append(...children);
  return made;
}

function short(value: number): string {
  return String(Math.round(value * 100) / 100);
}

/** One path for each colour, with runs of cells joined. */
function cellPaths({ box, columns, size, cells, colours }: Cells): Element {
  const paths = colours.map(() => "");
  for (let start = 0, end = 1; start < cells.length; start = end++) {
    const cell = cells[start] as number;
    while (end % columns !== 0 && cells[end] === cell) end++;
    if (cell) paths[cell - 1] += `M${start % columns} ${Math.floor(start / columns)}h${end - start}v1h${start - end}z`;
  }
  const used = paths.flatMap((d, index) => (d ? [element("path", { d, fill: colours[index] as string })] : []));
  return element(
    "g",
    { transform: `translate(${box.left} ${box.top}) scale(${size})`, "shape-rendering": "crispEdges" },
    ...used,
  );
}

function markElement(mark: Mark): Element {
  switch (mark.type) {
    case "cells":
      return cellPaths(mark);
    case "line": {
      const points = mark.points.map((point) => point.map(short).join(",")).join(" ");
      return element("polyline", {
        points,
        fill: "none",
        stroke: mark.colour,
        "stroke-width": mark.width,
        "stroke-dasharray": mark.dashed ? "5 4" : "none",
      });
    }
    case "dots": {
      const paint = { fill: mark.hollow ? "none" : mark.colour, stroke: mark.hollow ? mark.colour : "none" };
      return element("g", paint, ...mark.points.map(([cx, cy]) => element("circle", { cx, cy, r: mark.radius })));
    }
    case "text": {
      const transform = `translate(${mark.at.map(short).join(" ")})${mark.upright ? " rotate(-90)" : ""}`;
      const font = { "font-style": mark.italic ? "italic" : "normal", "font-size": FONT_SIZE + (mark.italic ? 2 : 0) };
      return element("text", { transform, y: 4, fill: mark.colour, "text-anchor": mark.anchor, ...font }, mark.text);
    }
  }
}

export function svg({ width, height, paper, area, inside, outside }: Scene, title: string): string {
  const root = element(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT_FAMILY },
    element("title", {}, title.replace(/\p{Cc}/gu, " ")),
    element(
      "clipPath",
      { id: "area" },
      element("rect", { x: area.left, y: area.top, width: area.width, height: area.height }),
    ),
    element("rect", { width, height, fill: paper }),
    element("g", { "clip-path": "url(#area)" }, ...inside.map(markElement)),
    ...outside.map(markElement),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}\n`;
}
