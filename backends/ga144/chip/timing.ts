import { FETCH_P, opcodeAt, STORE, UNEXT } from "./word.ts";

/** One node's times, in whole picoseconds, so that sums are exact in any order. */
export interface Timing {
  /** Opcodes 10–1F. */
  readonly basic: number;
  readonly io: number;
  readonly memory: number;
  /** From the later side's arrival to the end of a transfer. */
  readonly port: number;
  readonly unext: number;
  /** `;`, `ex` and branches, with the fetch that follows. */
  readonly branch: number;
  /** The fetch after any other word, by `lastBusSlot`. */
  readonly fetch: readonly number[];
}

/** The data book's typical figures at 1.8 V and 22 °C, for a node `speed` times as fast. */
export function timingAt(speed: number): Timing {
  const scaled = (picoseconds: number): number => Math.round(picoseconds / speed);
  return {
    basic: scaled(1400),
    io: scaled(3500),
    memory: scaled(5000),
    port: scaled(5000),
    unext: scaled(2400),
    branch: scaled(5200),
    fetch: [1200, 2200, 3200, 4300].map(scaled),
  };
}

export const TYPICAL: Timing = timingAt(1);

/** The last slot that keeps the next word from being fetched early. */
export function lastBusSlot(word: number): number {
  for (let slot = 3; slot > 0; slot--) {
    const opcode = opcodeAt(word, slot);
    if (opcode === UNEXT || (opcode >= FETCH_P && opcode <= STORE)) return slot;
  }
  return 0;
}
