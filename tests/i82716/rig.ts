import { I82716Board, type I82716Options } from "../../backends/i82716/mod.ts";

/** The Buchla 700's registers, with the on-chip colour table and two different generators. */
// deno-fmt-ignore
export const REGISTERS = [
  0x8259, 0xc474, 0x0006, 0x0100, 0, 0, 1, 0x0040, 0x0080, 0x0010, 0x00ef, 0,
  0x0c08, 0x140a, 0x9568, 0xa16a,
];

/** A 512×350 board with no objects. Characters are 12 high, from F000 and, as alternates, E000. */
export function rig(options: I82716Options = {}) {
  const board = new I82716Board(options);
  board.store(0, REGISTERS);
  board.store(0x80, Array(350).fill(0xffff));
  return {
    board,
    /** Sets a slot's descriptor, and toggles it on the given lines. */
    object(slot: number, flags: number, w: number, x: number, address: number, marks = [0]) {
      board.store(0x40 + 4 * slot, [flags, w << 10 | x & 0x3ff, address]);
      for (const y of marks) board.store(0x80 + y, [board.dump(0x80 + y, 1)[0] & ~(1 << slot)]);
    },
    /** Sets a glyph's rows, top first. */
    glyph(code: number, rows: number[], base = 0xf000) {
      rows.forEach((dots, row) => board.store(base + 256 * (11 - row) + code, [dots]));
    },
    /** Scans out a frame, and spells some of a line with a hex digit for each index. */
    line(y: number, length: number, x = 0) {
      const { width, indices } = board.scanOutIndices(), at = y * width + x;
      return Array.from(indices.subarray(at, at + length), (index) => index.toString(16)).join("");
    },
  };
}
