import type { OpWriter } from "../../api/backend/ops.ts";
import {
  CONTROL_REGISTER,
  FUNCTION_REGISTER,
  READ,
  SELECT_MASK,
  SELECT_NONE,
  SELECT_SOURCE,
  UPDATE,
  WIDTH_REGISTER,
  WRITE,
  xAddress,
  yAddress,
} from "./bus.ts";

// Pair 3 is the scratch of the command registers, so it is never relied on.
const READ_PAIR = 0;
const DRAW_PAIR = 1;
const UNKNOWN = -1;

/** The compiler's knowledge of the board's registers. It emits only the cycles that change them. */
export class Cycles {
  #out!: OpWriter;
  #function = UNKNOWN;
  #width = UNKNOWN;
  #mask = UNKNOWN;
  #readX = UNKNOWN;
  #readY = UNKNOWN;
  #drawX = UNKNOWN;
  #drawY = UNKNOWN;

  /** The row of the last update, from which the next strip is cheapest to start. */
  get drawY(): number {
    return this.#drawY;
  }

  /** Call this first, and again for each frame. */
  writeTo(out: OpWriter): void {
    this.#out = out;
  }

  setControl(word: number): void {
    this.#out.emit(WRITE, CONTROL_REGISTER, word);
  }

  setFunction(table: number): void {
    if (table !== this.#function) this.#out.emit(WRITE, FUNCTION_REGISTER, this.#function = table);
  }

  setWidth(width: number): void {
    if (width !== this.#width) this.#out.emit(WRITE, WIDTH_REGISTER, this.#width = width);
  }

  /**
   * Masks the sixteen pixels from x with `word`. The register is fixed to the screen's grid, so the
   * word is rotated; and since every cycle loads a coordinate, this one loads x. It may set the
   * width to 16, the only width at which the manual and Sun's code agree on a mask load.
   */
  setMask(word: number, x: number): void {
    const mask = (word << 16 | word) >>> (x & 15) & 0xffff;
    if (mask === this.#mask) return;
    this.setWidth(16);
    this.#out.emit(WRITE, SELECT_MASK | xAddress(DRAW_PAIR, this.#drawX = x), this.#mask = mask);
  }

  /** Loads the source and updates at (x, y): one cycle if either coordinate is in place. */
  draw(x: number, y: number, source: number): void {
    this.#out.emit(WRITE, UPDATE | SELECT_SOURCE | this.#aimDraw(x, y), source);
  }

  /** Moves one word inside the board: a read fills the source, and an update spends it. */
  copy(fromX: number, fromY: number, toX: number, toY: number): void {
    this.#out.emit(READ, SELECT_SOURCE | this.#aimRead(fromX, fromY), 0);
    this.#out.emit(WRITE, UPDATE | SELECT_NONE | this.#aimDraw(toX, toY), 0);
  }

  /** The address that completes (x, y), after a cycle of its own for x if both must change. */
  #aimDraw(x: number, y: number): number {
    if (x !== this.#drawX) {
      this.#drawX = x;
      if (y === this.#drawY) return xAddress(DRAW_PAIR, x);
      this.#out.emit(WRITE, SELECT_NONE | xAddress(DRAW_PAIR, x), 0);
    }
    return yAddress(DRAW_PAIR, this.#drawY = y);
  }

  #aimRead(x: number, y: number): number {
    if (x !== this.#readX) {
      this.#readX = x;
      if (y === this.#readY) return xAddress(READ_PAIR, x);
      this.#out.emit(WRITE, SELECT_NONE | xAddress(READ_PAIR, x), 0);
    }
    return yAddress(READ_PAIR, this.#readY = y);
  }
}
