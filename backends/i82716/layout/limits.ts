/** What a mode allows, and what objects cost in it. */
import { OBJECT_OVERHEAD } from "../descriptor.ts";

/** The pixels in one unit of W at 4 bpp. The picture's bitmaps start at multiples of it. */
export const COLUMN = 16;
/** The words in one unit of W. */
export const COLUMN_WORDS = 4;

export interface Limits {
  readonly width: number;
  readonly height: number;
  /** Words a line. */
  readonly budget: number;
  /** The widest 4 bpp bitmap that fits the screen and the budget, in columns. */
  readonly deepColumns: number;
  /** Banks of DRAM that are fitted. */
  readonly banks: number;
}

export function limitsOf(width: number, height: number, budget: number, banks: number): Limits {
  const affordable = Math.floor((budget - OBJECT_OVERHEAD) / COLUMN_WORDS);
  return { width, height, budget, deepColumns: Math.min(width / COLUMN, affordable), banks };
}

/** What a 4 bpp bitmap costs on each of its lines. */
export function bitmapCost(columns: number): number {
  return OBJECT_OVERHEAD + COLUMN_WORDS * columns;
}

/** Visits the runs of needed columns. A gap of one costs as much as a new object, and is bridged. */
export function forEachRun(needed: Uint8Array, visit: (from: number, to: number) => void): void {
  for (let from = 0; from < needed.length; from++) {
    if (!needed[from]) continue;
    let to = from + 1;
    while (to < needed.length && (needed[to] || (to + 1 < needed.length && needed[to + 1]))) to++;
    visit(from, to);
    from = to;
  }
}

/** The least that 4 bpp bitmaps over these columns can cost. */
export function lineCostOf(needed: Uint8Array): number {
  let cost = 0;
  forEachRun(needed, (from, to) => cost += bitmapCost(to - from));
  return cost;
}
