/** Parts a picture that has too many different cells into those that must be crisp, and texture. */
import { DIFFUSED, isStroke, LETTER, LIT, MARK, ORDERED } from "../dots.ts";
import { CELL_WIDTH, cornerOf, WIDTH } from "../layout.ts";
import type { Shades } from "./texture_tiles.ts";
import { countTiles, type Tile, TILE_DOTS, tileOfDots } from "./tile.ts";

/** How much more a wrong dot matters in a letter than in a line. */
const LETTER_WEIGHT = 16;
/** A fill's tile that comes this often is its pattern, rather than a piece of its edge. */
const PATTERN_REPEATS = 8;

export interface SortedCells {
  /** By cell. */
  readonly crisp: ReadonlyMap<number, Tile>;
  /** What each crisp tile is worth. */
  readonly weights: ReadonlyMap<Tile, number>;
  readonly shades: Shades;
}

/** `wanted` is each cell by the 1-bit rules, and `dots` the same picture before dithering. */
export function sortCells(wanted: readonly Tile[], dots: Uint16Array): SortedCells {
  const crisp = new Map<number, Tile>(), weights = new Map<Tile, number>();
  const shades = new Map<number, Float32Array>(), repeats = countTiles(wanted);
  const own = new Uint16Array(TILE_DOTS);
  wanted.forEach((tile, cell) => {
    const corner = cornerOf(cell);
    for (let dot = 0; dot < TILE_DOTS; dot++) {
      own[dot] = dots[corner + (dot >> 3) * WIDTH + dot % CELL_WIDTH];
    }
    const isFlat = own.every((dot) => (dot & LIT) === 0) || own.every((dot) => (dot & LIT) === LIT);
    const isImage = own.some((dot) => (dot & MARK) === DIFFUSED);
    const isShaded = !isFlat && (isImage || own.some((dot) => (dot & MARK) === ORDERED));
    const isPattern = !isImage && (repeats.get(tile) ?? 0) >= PATTERN_REPEATS;
    const letterDot = own.find((dot) => (dot & MARK) === LETTER),
      stroke = letterDot ?? own.find(isStroke);
    if (isShaded && stroke === undefined && !isPattern) {
      return shades.set(cell, new Float32Array(own).map((dot) => (dot & LIT) / LIT));
    }
    // On a plain ground a letter is easier to read, and shares its glyph with others of its kind.
    if (isShaded && letterDot !== undefined) {
      const inkIsLit = (letterDot & LIT) > LIT / 2;
      tile = tileOfDots((dot) => isStroke(own[dot]) === inkIsLit);
    }
    crisp.set(cell, tile);
    weights.set(tile, (weights.get(tile) ?? 0) + (letterDot === undefined ? 1 : LETTER_WEIGHT));
  });
  return { crisp, weights, shades };
}
