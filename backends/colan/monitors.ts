/** The four monitors that the node's switches choose between, and its four text colours. */
import { type Color, rgb, WHITE } from "../../api/color.ts";

export const MONITOR_NAMES = ["mda", "ega", "cga80", "cga40"] as const;
export type MonitorName = (typeof MONITOR_NAMES)[number];

export interface Monitor {
  readonly name: MonitorName;
  readonly width: number;
  readonly height: number;
  /** On `ega` they fill only 512 pixels: the node could not build 80 in its shorter line. */
  readonly columns: number;
  readonly rows: number;
  readonly cellHeight: number;
}

export const MONITORS: Readonly<Record<MonitorName, Monitor>> = {
  mda: { name: "mda", width: 640, height: 350, columns: 80, rows: 25, cellHeight: 14 },
  ega: { name: "ega", width: 640, height: 350, columns: 64, rows: 25, cellHeight: 14 },
  cga80: { name: "cga80", width: 640, height: 200, columns: 80, rows: 20, cellHeight: 10 },
  cga40: { name: "cga40", width: 320, height: 200, columns: 40, rows: 20, cellHeight: 10 },
};

export const CELL_WIDTH = 8;
export const TEXT_STORE_BYTES = 8192;

/** By task 36's argument, which is the descriptor's DCS. */
export const COLOR_NAMES: readonly string[] = ["white", "red", "green", "yellow"];
const COLORS: readonly Color[] = [WHITE, rgb(255, 0, 0), rgb(0, 255, 0), rgb(255, 255, 0)];

/** What the monitor makes of each colour number. */
export function colorsOf({ name }: Monitor): readonly Color[] {
  return name === "mda" ? COLORS.map(() => WHITE) : COLORS;
}

/** The rows that the text store holds. */
export function storedRowsOf({ columns }: Monitor): number {
  return Math.floor(TEXT_STORE_BYTES / columns);
}

/** The first row of the last page: the view that has the cursor on its bottom row. */
export function lastTopOf({ columns, rows }: Monitor, cursor: number): number {
  return Math.max(0, Math.floor(cursor / columns) - rows + 1);
}
