/** Finds the thin strokes in one cell of a picture, and the character that follows them. */
import type { Rect } from "../../api/geometry/rect.ts";

/** A picture's brightness at any pixel, 0–255. Off the screen it is 0. */
export type Levels = (x: number, y: number) => number;

/** For each line of a cell, the dots that lie on a stroke. Bit 0 is the leftmost. */
export type StrokeDots = readonly number[];

/** The thickest mark that counts as a stroke rather than a fill. */
const MAX_THICKNESS = 5;
/** How far a stroke may lean, in a cell made square, and still be `-` or `|`. */
const FLAT_DEGREES = 21;
const UPRIGHT_DEGREES = 68;
/** From 0 for a blob to 1 for a straight line. */
const MIN_STRAIGHTNESS = 0.55;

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

/**
 * One of `- | / \ +`; a space for a scrap that a neighbouring cell should show; or nothing, if the
 * dots are a texture.
 */
export function strokeCharacter(lines: StrokeDots, width: number): string | undefined {
  const height = lines.length, columns = lines.reduce((all, dots) => all | dots, 0);
  const { count, straightness, degrees } = shapeOf(lines, width);
  const across = bitCount(columns), down = lines.filter((dots) => dots !== 0).length;
  if (count === 0 || 2 * isolatedDots(lines) > count) return undefined;
  if (2 * across < width && 2 * down < height) return " ";
  if (straightness < MIN_STRAIGHTNESS) return count <= 2.5 * height ? "+" : undefined;
  const lean = Math.abs(degrees);
  if (lean < FLAT_DEGREES) return "-";
  if (lean > UPRIGHT_DEGREES) return "|";
  return degrees > 0 ? "\\" : "/";
}

/** The dots' long axis, from their second moments. */
function shapeOf(
  lines: StrokeDots,
  width: number,
): { count: number; straightness: number; degrees: number } {
  let count = 0, sumX = 0, sumY = 0, sumXX = 0, sumYY = 0, sumXY = 0;
  for (let line = 0; line < lines.length; line++) {
    for (let dot = 0; lines[line] >> dot !== 0; dot++) {
      if ((lines[line] >> dot & 1) === 0) continue;
      const x = dot / width, y = line / lines.length;
      count++;
      sumX += x;
      sumY += y;
      sumXX += x * x;
      sumYY += y * y;
      sumXY += x * y;
    }
  }
  const xx = sumXX - sumX * sumX / count, yy = sumYY - sumY * sumY / count;
  const xy = sumXY - sumX * sumY / count;
  const degrees = Math.atan2(2 * xy, xx - yy) * 90 / Math.PI;
  return { count, straightness: Math.hypot(xx - yy, 2 * xy) / (xx + yy), degrees };
}

function isolatedDots(lines: StrokeDots): number {
  return lines.reduce((sum, dots, line) => {
    const around = (lines[line - 1] ?? 0) | (lines[line + 1] ?? 0), all = around | dots;
    return sum + bitCount(dots & ~(around | all << 1 | all >> 1));
  }, 0);
}

export function dotCount(lines: StrokeDots): number {
  return lines.reduce((sum, dots) => sum + bitCount(dots), 0);
}

function bitCount(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}
