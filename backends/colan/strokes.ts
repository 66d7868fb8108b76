/** Finds the thin strokes in one cell of a picture. */
import type { Rect } from "../../api/geometry/rect.ts";

/** A picture's brightness at any pixel, 0–255. Off the screen it is 0. */
export type Levels = (x: number, y: number) => number;

/** For each line of a cell, the dots that lie on a stroke. Bit 0 is the leftmost. */
export type StrokeDots = readonly number[];

/** The thickest mark that counts as a stroke rather than a fill. */
const MAX_THICKNESS = 5;

/** The dots that differ from both their sides by `contrast`, negative for dark strokes. */
export function findStrokes(levels: Levels, cell: Rect, contrast: number): StrokeDots {
  const reach = (x: number, y: number, dx: number, dy: number): number => {
    const level = levels(x, y);
    let steps = 1;
    while (
      steps <= MAX_THICKNESS && (level - levels(x + steps * dx, y + steps * dy)) / contrast < 1
    ) {
      steps++;
    }
    return steps;
  };
  const isThin = (x: number, y: number, dx: number, dy: number): boolean => {
    const ahead = reach(x, y, dx, dy);
    return ahead <= MAX_THICKNESS && ahead + reach(x, y, -dx, -dy) - 1 <= MAX_THICKNESS;
  };
  const lines: number[] = [];
  for (let y = cell.y0; y < cell.y1; y++) {
    let dots = 0;
    for (let x = cell.x0; x < cell.x1; x++) {
      if (contrast > 0 && levels(x, y) < contrast) continue;
      // The corner of a box is thin only across its diagonal.
      if (isThin(x, y, 1, 0) || isThin(x, y, 0, 1) || (isThin(x, y, 1, 1) && isThin(x, y, 1, -1))) {
        dots |= 1 << x - cell.x0;
      }
    }
    lines.push(dots);
  }
  return lines;
}

/** True for a dither, whose dots stand alone or make many runs. It is better shown as a shade. */
export function isTexture(lines: StrokeDots): boolean {
  const count = dotCount(lines);
  return count === 0 || 2 * isolatedDots(lines) > count ||
    isCrowded(lines.map((dots) => dots & ~(dots << 1)));
}

/** True for more dots than two thin lines would have. */
export function isCrowded(lines: StrokeDots): boolean {
  return dotCount(lines) > 2.5 * lines.length;
}

function isolatedDots(lines: StrokeDots): number {
  return lines.reduce((sum, dots, line) => {
    const around = (lines[line - 1] ?? 0) | (lines[line + 1] ?? 0), all = around | dots;
    return sum + bitCount(dots & ~(around | all << 1 | all >> 1));
  }, 0);
}

function dotCount(lines: StrokeDots): number {
  return lines.reduce((sum, dots) => sum + bitCount(dots), 0);
}

function bitCount(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}
