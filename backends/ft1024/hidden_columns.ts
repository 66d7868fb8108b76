import { BUFFER_SIZE, VISIBLE_WIDTH } from "./bus.ts";

/** The top left of a strip 16 pixels wide, off the visible screen. */
export interface Slot {
  readonly x: number;
  readonly y: number;
  readonly rows: number;
}

/** Hands out the 224 columns that the monitor never shows, a strip at a time. */
export class HiddenColumns {
  /** For each of the fourteen columns, its slots in use from the top down. */
  readonly #columns: Slot[][] = Array.from(
    { length: (BUFFER_SIZE - VISIBLE_WIDTH) / 16 },
    () => [],
  );

  /** All the strips or none. */
  take(strips: number, rows: number): Slot[] | undefined {
    const slots: Slot[] = [];
    while (slots.length < strips) {
      const slot = this.#takeOne(rows);
      if (slot === undefined) return void this.release(slots);
      slots.push(slot);
    }
    return slots;
  }

  release(slots: readonly Slot[]): void {
    for (const slot of slots) {
      const column = this.#columns[(slot.x - VISIBLE_WIDTH) / 16];
      column.splice(column.indexOf(slot), 1);
    }
  }

  #takeOne(rows: number): Slot | undefined {
    for (const [index, column] of this.#columns.entries()) {
      for (let at = 0, y = 0; at <= column.length; at++) {
        const below: Slot | undefined = column[at];
        if ((below?.y ?? BUFFER_SIZE) - y >= rows) {
          const slot = { x: VISIBLE_WIDTH + 16 * index, y, rows };
          column.splice(at, 0, slot);
          return slot;
        }
        if (below) y = below.y + below.rows;
      }
    }
    return undefined;
  }
}
