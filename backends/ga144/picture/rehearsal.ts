/** Tries a boot stream on a chip of the compiler's own, for pictures past the safe limits. */
import type { Color } from "../../../api/color.ts";
import { FRAME_SHOWN } from "../board.ts";
import { Chip } from "../chip/chip.ts";
import { HEIGHT, WIDTH } from "../monitor.ts";
import { type Calibration, timingsOf } from "../video/calibration.ts";
import { VideoCable } from "../video_cable.ts";
import type { Plane } from "./corners.ts";

/** Edges that land this far off spoil a row less than any remedy would. */
const TOLERATED_SLIP = 2;

export interface Rehearsal {
  /** The rows that come out wrong, or differently from one frame to the next. */
  readonly failedRows: readonly number[];
  readonly pixels: Int32Array;
}

export function rehearse(
  words: readonly number[],
  calibration: Calibration,
  plane: Plane,
  colors: readonly Color[],
): Rehearsal {
  const chip = new Chip({ timingOf: timingsOf(calibration) });
  const cable = new VideoCable(chip, calibration.offset);
  chip.receive(Int32Array.from(words));
  const rows = Array.from({ length: HEIGHT }, (_, y) => y);

  const first = cable.frame(1);
  const wrong = rows.filter((y) => !isNearlyRight(first, y * WIDTH, plane, colors));
  if (wrong.length > 0) return { failedRows: wrong, pixels: first };
  const pixels = cable.frame(FRAME_SHOWN);
  return { failedRows: rows.filter((y) => !isSameRow(first, pixels, y * WIDTH)), pixels };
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
