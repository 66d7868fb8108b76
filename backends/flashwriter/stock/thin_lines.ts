/**
 * Every block that a line touches would keep it unbroken, but lumpy. This gives back the blocks that
 * it only grazes, the faintest first, wherever the line stays joined and its corners stay square.
 */
import {
  ACROSS,
  BLOCKS,
  type Blocks,
  DARK_AREA,
  DARK_LINE,
  DOWN,
  LIT_AREA,
  LIT_LINE,
} from "./blocks.ts";

/** True if the block at this offset shows the line's colour. */
type Around = (dx: number, dy: number) => boolean;

/** The four sides, clockwise. */
const SIDES = [[1, 0], [0, 1], [-1, 0], [0, -1]] as const;

const ALONG = [-3, -2, -1, 1, 2, 3];

/** Gives each needless block of a line back to its ground. */
export function thinLines({ kinds, lights }: Blocks): void {
  const unthinned = kinds.slice();
  for (
    const [kind, area, ground] of [[LIT_LINE, LIT_AREA, DARK_AREA], [
      DARK_LINE,
      DARK_AREA,
      LIT_AREA,
    ]]
  ) {
    const cover = (block: number): number => kind === LIT_LINE ? lights[block] : 1 - lights[block];
    const grazed: number[] = [];
    for (let block = 0; block < BLOCKS; block++) {
      if (kinds[block] === kind && cover(block) <= 0.5) grazed.push(block);
    }
    for (const block of grazed.sort((a, b) => cover(a) - cover(b))) {
      const x = block % ACROSS, y = Math.floor(block / ACROSS);
      const around: Around = (dx, dy) => {
        const other = block + dy * ACROSS + dx;
        const onScreen = x + dx >= 0 && x + dx < ACROSS && y + dy >= 0 && y + dy < DOWN;
        return onScreen &&
          (kinds[other] === kind || kinds[other] === area);
      };
      const touched: Around = (dx, dy) => unthinned[block + dy * ACROSS + dx] === kind;
      // A line that runs along a fill is not doubled by it, and would be left with a notch.
      const runsAlongFill = SIDES.some(([dx, dy]) =>
        kinds[block + dy * ACROSS + dx] === area && around(dy, dx) && around(-dy, -dx)
      );
      if (runsAlongFill || isMidRun(around, touched)) continue;
      if (isNeedless(around, touched)) kinds[block] = ground;
    }
  }
}

/** Inside a straight run that is doubled only briefly, as where another line joins it. */
function isMidRun(around: Around, touched: Around): boolean {
  return SIDES.slice(0, 2).some(([x, y]) =>
    ALONG.every((step) => around(step * x, step * y)) &&
    ![-1, 1].some((side) =>
      ALONG.every((step) => touched(step * x + side * y, step * y + side * x))
    )
  );
}

/** `touched` is the line as it was before any thinning. */
function isNeedless(around: Around, touched: Around): boolean {
  let branches = 0, doubled = false;
  for (const [x, y] of SIDES) {
    const nextX = -y, nextY = x;
    const side = around(x, y), corner = around(x + nextX, y + nextY), next = around(nextX, nextY);
    // Yokoi's connectivity number: removing the block breaks nothing only if it comes to 1.
    if (!side && (corner || next)) branches++;
    if (!side) continue;
    const isCorner = around(2 * x, 2 * y) && around(2 * nextX, 2 * nextY);
    const isJunction = around(-x, -y) && !around(nextX - x, nextY - y);
    if (next && !corner && (isCorner || isJunction)) return false;
    // What is left of a doubled line is needless, but a tick on a single one is not.
    const isLeftOver = (way: number): boolean =>
      around(x + way * nextX, y + way * nextY) && touched(way * nextX, way * nextY);
    doubled ||= next || isLeftOver(1) || isLeftOver(-1);
  }
  return branches === 1 && doubled;
}
