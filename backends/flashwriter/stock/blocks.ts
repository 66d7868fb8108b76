/** The screen as 160×72 mosaic blocks, and what the picture asks of each. */
import { DIFFUSED, isStroke, LIT, MARK } from "../dots.ts";
import { CELL_HEIGHT, COLUMNS, ROWS, WIDTH } from "../layout.ts";
import { BLOCK_LINES, BLOCK_WIDTH } from "../mosaics.ts";

export const ACROSS = 2 * COLUMNS;
export const DOWN = 3 * ROWS;
export const BLOCKS = ACROSS * DOWN;
export const BLOCKS_PER_CELL = 6;

export const DARK_AREA = 0;
export const LIT_AREA = 1;
export const DARK_LINE = 2;
export const LIT_LINE = 3;
export const FILL_SHADE = 4;
export const IMAGE_SHADE = 5;
/** Its cell shows a letter. */
export const LETTERED = 6;

export interface Blocks {
  readonly kinds: Uint8Array;
  /** The mean light, 0–1. */
  readonly lights: Float32Array;
}

/** The first scan line of a row of blocks. */
export function topOf(row: number): number {
  return Math.floor(row / 3) * CELL_HEIGHT + BLOCK_LINES[row % 3];
}

/** The block that is bit `index` of a cell's mosaic. */
export function blockOf(cell: number, index: number): number {
  return (Math.floor(cell / COLUMNS) * 3 + (index >> 1)) * ACROSS + cell % COLUMNS * 2 +
    (index & 1);
}

/** A block that no line crosses is whatever its middle dot is part of, which keeps corners square. */
export function measureBlocks(dots: Uint16Array, { kinds, lights }: Blocks): void {
  for (let row = 0, block = 0; row < DOWN; row++) {
    const top = topOf(row), end = topOf(row + 1), full = (end - top) * BLOCK_WIDTH * LIT;
    for (let left = 0; left < WIDTH; left += BLOCK_WIDTH, block++) {
      let sum = 0, litStrokes = 0, darkStrokes = 0, shadeSum = 0, shadeDots = 0;
      for (let at = top * WIDTH + left; at < end * WIDTH; at += WIDTH) {
        for (let x = 0; x < BLOCK_WIDTH; x++) {
          const dot = dots[at + x], tone = dot & LIT;
          sum += tone;
          if (dot === 0 || dot === LIT) continue;
          if (!isStroke(dot)) {
            shadeSum += tone;
            shadeDots++;
          } else if (tone > LIT / 2) litStrokes++;
          else darkStrokes++;
        }
      }
      const middle = dots[(top + end >> 1) * WIDTH + left + BLOCK_WIDTH / 2];
      lights[block] = sum / full;
      if (litStrokes + darkStrokes > 0) {
        kinds[block] = litStrokes >= darkStrokes ? LIT_LINE : DARK_LINE;
      } else if (middle === 0 || sum === 0) kinds[block] = DARK_AREA;
      else if (middle === LIT || sum === full) kinds[block] = LIT_AREA;
      else {
        kinds[block] = (middle & MARK) === DIFFUSED ? IMAGE_SHADE : FILL_SHADE;
        lights[block] = shadeSum / shadeDots / LIT;
      }
    }
  }
}
