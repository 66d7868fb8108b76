import { CELL_HEIGHT, REVERSE } from "./layout.ts";

// A mosaic cuts its cell into 2×3 blocks. Here a set of blocks is six bits in reading order,
// the top left in bit 0. The board's own code gives them these weights:
//
//   lines 0–2   none  04
//   lines 3–6    10   02
//   lines 7–9    08   01
const WEIGHTS = [0, 0x04, 0x10, 0x02, 0x08, 0x01];

export const BLOCK_WIDTH = 4;
/** The first line of each row of blocks, and the end of the last. */
export const BLOCK_LINES = [0, 3, 7, CELL_HEIGHT] as const;

/** The byte that shows these blocks. The top left has no bit: only reverse video lights it. */
export function mosaicByte(blocks: number): number {
  const code = WEIGHTS.reduce((sum, weight, block) => sum + (blocks >> block & 1) * weight, 0);
  return blocks & 1 ? REVERSE | code ^ 0x1f : code;
}

/** The ten lines of dots that show these blocks. */
export function mosaicLines(blocks: number): Uint8Array {
  const lines = new Uint8Array(CELL_HEIGHT);
  for (let row = 0; row < 3; row++) {
    const pair = blocks >> 2 * row;
    lines.fill((pair & 1) * 0xf0 | (pair >> 1 & 1) * 0x0f, BLOCK_LINES[row], BLOCK_LINES[row + 1]);
  }
  return lines;
}
