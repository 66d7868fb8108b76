/** Judges a run of a picture that is past the safe limits. */
import type { Color } from "../../../api/color.ts";
import { HEIGHT, WIDTH } from "../monitor.ts";
import type { Run } from "../runner.ts";
import type { Plane } from "./corners.ts";

/** Edges that land this far off spoil a row less than any remedy would. */
const TOLERATED_SLIP = 2;

/** The rows that come out wrong, or else those that differ from one frame to the next. */
export function rehearse(run: Run, plane: Plane, colors: readonly Color[]): number[] {
  const rows = Array.from({ length: HEIGHT }, (_, y) => y), first = run.firstFrame();
  const wrong = rows.filter((y) => !isNearlyRight(first, y * WIDTH, plane, colors));
  return wrong.length > 0
    ? wrong
    : rows.filter((y) => !isSameRow(first, run.shownFrame(), y * WIDTH));
}

function isNearlyRight(
  pixels: Int32Array,
  row: number,
  plane: Plane,
  colors: readonly Color[],
): boolean {
  for (let at = row; at < row + WIDTH; at++) {
    if (pixels[at] === colors[plane[at]]) continue;
    const near = plane.subarray(Math.max(row, at - TOLERATED_SLIP), at + TOLERATED_SLIP + 1);
    if (!near.some((index) => colors[index] === pixels[at])) return false;
  }
  return true;
}

function isSameRow(a: Int32Array, b: Int32Array, row: number): boolean {
  for (let at = row; at < row + WIDTH; at++) if (a[at] !== b[at]) return false;
  return true;
}
