// The colours of figures. Exports always use the light ones, on white.

import { signal } from "@preact/signals";
import { scaleLinear } from "d3-scale";

export interface Theme {
  paper: string;
  ink: string;
  grid: string;
  /** For bounds, and for the numbers that touch them. */
  bounds: readonly string[];
  /** For kinds, and for the lines of a chart. The last is for "none of these". */
  categories: readonly string[];
  /** `LEVELS` colours, from low values to high. */
  ramp: readonly string[];
}

export const LEVELS = 32;

function ramp(stops: string[]): string[] {
  const scale = scaleLinear(
    stops.map((_, index) => (index * (LEVELS - 1)) / (stops.length - 1)),
    stops,
  );
  return Array.from({ length: LEVELS }, (_, level) => scale(level));
}

function rgb(...colours: string[]): string[] {
  return colours.map((colour) => scaleLinear([colour, colour])(0));
}

export const LIGHT: Theme = {
  paper: "#ffffff",
  ink: "#22262b",
  grid: "#e9e9e6",
  bounds: ["#b3261e", "#7a3e9d", "#8a5a00"],
  categories: rgb("#c2185b", "#e07b00", "#6a3fb5", "#00897b", "#8d4a1f", "#5a9e1b", "#c9a400", "#1d5c96", "#9aa5b1"),
  ramp: ramp(["#e0a526", "#4aa56b", "#1f7fa8", "#27357e"]),
};

const DARK: Theme = {
  paper: "#1b1f24",
  ink: "#e2e5e9",
  grid: "#2b3138",
  bounds: ["#ff8a80", "#d1a3f0", "#e8c170"],
  categories: rgb("#ff6fa5", "#ffa23e", "#b39dff", "#3fd4c2", "#d39a73", "#9bd95a", "#f0d94f", "#6fb1ee", "#67727e"),
  ramp: ramp(["#5a6fd0", "#35a2c9", "#63c98a", "#f5dc5b"]),
};

const dark = matchMedia("(prefers-color-scheme: dark)");
export const theme = signal<Theme>(dark.matches ? DARK : LIGHT);
dark.addEventListener("change", () => {
  theme.value = dark.matches ? DARK : LIGHT;
});
