/** The VTG's 6-bit horizontal counter, and the flip-flops that its four comparators drive. */
import { DOT_CLOCK_HZ, DOTS_PER_COUNT, type HorizontalCounts } from "./registers.ts";

/** One scan line. Each signal has a level for every count, and 1 means active. */
export interface ScanLine {
  readonly blank: readonly number[];
  readonly sync: readonly number[];
  /** Twice the line rate. Assumed: a square wave that rises with the line. */
  readonly powerSync: readonly number[];
  /** The dots that are not blanked. */
  readonly width: number;
  readonly lineHz: number;
}

/** The line that repeats once the signals have settled. */
export function scanLine(counts: HorizontalCounts): ScanLine {
  const length = counts.periodStop + 1, blank: number[] = [], sync: number[] = [];
  let blanking = 1, syncing = 0;
  // Sync may wrap through count 0, so it takes a first line to find how the second starts.
  for (let step = 0; step < 2 * length; step++) {
    const count = step % length;
    if (count === 0) blanking = 1;
    blank[count] = blanking;
    sync[count] = syncing;
    if (count === counts.blankStop) blanking = 0;
    if (count === counts.syncStart) syncing = 1;
    if (count === counts.syncStop) syncing = 0;
  }
  return {
    blank,
    sync,
    powerSync: blank.map((_, count) => 1 - Math.floor(4 * count / length) % 2),
    width: DOTS_PER_COUNT * blank.filter((level) => level === 0).length,
    lineHz: DOT_CLOCK_HZ / DOTS_PER_COUNT / length,
  };
}

/** Why no monitor could show these counts, if none could. */
export function timingFault(counts: HorizontalCounts): string | undefined {
  const { periodStop, blankStop, syncStart, syncStop } = counts;
  const past = (name: string, count: number): string =>
    `${name} ${count} is past periodStop ${periodStop}, so the counter never reaches it`;
  if (blankStop >= periodStop) {
    return `blankStop ${blankStop} is not below periodStop ${periodStop}, so no dots show`;
  }
  if (syncStart > periodStop) return `${past("syncStart", syncStart)} and sync never begins`;
  if (syncStop > periodStop) return `${past("syncStop", syncStop)} and sync never ends`;
  if (syncStart === syncStop) {
    return `syncStart and syncStop are both ${syncStart}, so there is no sync pulse`;
  }
  return undefined;
}
