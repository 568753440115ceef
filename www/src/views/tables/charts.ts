// The charts of the Tables view, read off its tables.

import type { Report } from "../../engine/types.ts";
import type { Chart, Line } from "../../plot/LineChart.tsx";
import type { Point } from "../../plot/scene.ts";

/** `tau` is the constant that β and γ are conjectured to tend to. */
export function charts(report: Report, tau: number): Chart[] {
  const line = (name: string, id: string, x: string, y: string, dashed = false): Line => {
    const rows = report.tables.find((table) => table.id === id)?.rows ?? [];
    const points = rows.map(({ computed }): Point => [Number(computed[x]?.replace("10^", "1e")), Number(computed[y])]);
    return { name, dashed, points: points.filter(([u, v]) => u > 0 && v > 0) };
  };
  const beta = line("β", "1", "X", "beta");
  const bound = { label: "X", log: true };
  const all: Chart[] = [
    {
      name: "counts",
      title: "The count, and the Granville–Pomerance forms",
      x: bound,
      y: { label: "count", log: true },
      lines: [
        line("count", "forms", "X", "count"),
        line("plain form", "forms", "X", "plain_form", true),
        line("integral form", "forms", "X", "integral_form", true),
      ],
    },
    {
      name: "beta-gamma",
      title: "β and γ, and their conjectured limit",
      x: bound,
      y: { label: "", log: false },
      lines: [
        beta,
        line("γ", "1", "X", "gamma"),
        { name: `τ₃ ≈ ${tau}`, dashed: true, points: beta.points.map(([x]) => [x, tau]) },
      ],
    },
    {
      name: "shares",
      title: "The shares that are primitive, and that have A = 1",
      x: bound,
      y: { label: "share", log: false },
      lines: [line("primitive", "1", "X", "primitive_share"), line("A = 1", "1", "X", "A_is_1_share")],
    },
    {
      name: "t-of-p",
      title: "T(p) against p",
      x: { label: "p", log: false },
      y: { label: "T(p)", log: false },
      lines: [line("T(p)", "2", "p", "T"), line("p", "2", "p", "p", true)],
    },
  ];
  const drawn = all.map((chart) => ({ ...chart, lines: chart.lines.filter(({ points }) => points.length > 1) }));
  return drawn.filter(({ lines }) => lines.some(({ dashed }) => !dashed));
}
