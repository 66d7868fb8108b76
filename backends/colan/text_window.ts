/** The node's display program: one text object, kept in the 82716's DRAM a byte at a time. */
import { I82716Board } from "../i82716/board.ts";
import { CHARACTERS, DESCRIPTOR_WORDS, SLOTS } from "../i82716/descriptor.ts";
import { MODES } from "../i82716/modes.ts";
import { DEN, R, RESET_REGISTER_WINDOW, UCF } from "../i82716/registers.ts";
import { glyphLine } from "./font.ts";
import { lastTopOf, type Monitor, storedRowsOf, TEXT_STORE_BYTES } from "./monitors.ts";
import { BACKSPACE, BOX, CURSOR, NEW_ROW, SPACE, topAfter } from "./protocol.ts";

// Word addresses, from the thesis's memory map.
const ACCESS_TABLE = 0x0010;
const COLOR_TABLE = 0x0180;
export const DESCRIPTORS = 0x0500;
export const TEXT = 0x1000;
export const GENERATOR = 0x2000;

/** R0. DEI is set: the board colours the indices itself. */
const CONTROL = 0x827b;
const EIGHT_PIXEL_CELLS = 2 << 9;
const IDLE = 0xffff;
const TOGGLE_SLOT_0 = 0xfffe;

export class TextWindow {
  readonly chip: I82716Board;
  readonly #monitor: Monitor;
  /** `row × columns + column`, which is also its byte in the text store. */
  #cursor = 0;
  #top = 0;
  /** The line on which the object is switched off, unless it fills the screen. */
  #endLine: number | undefined;

  constructor(monitor: Monitor) {
    const { clockHz, lineBudget } = MODES[monitor.name];
    this.chip = new I82716Board({ clockHz, lineBudget });
    this.#monitor = monitor;
    this.#startChip();
    this.#loadTables();
    this.setColor(0);
    this.clear();
    this.enable(true);
  }

  get cursor(): number {
    return this.#cursor;
  }

  /** The first row in view. */
  get top(): number {
    return this.#top;
  }

  enable(on: boolean): void {
    this.#writeWord(R.control, on ? CONTROL : CONTROL & ~DEN);
  }

  setColor(color: number): void {
    const firstSlice = this.#monitor.cellHeight - 1;
    this.#writeWord(DESCRIPTORS, firstSlice << 12 | CHARACTERS | EIGHT_PIXEL_CELLS | color & 3);
  }

  clear(): void {
    for (let at = 0; at < TEXT_STORE_BYTES; at++) this.#writeText(at, SPACE);
    this.#moveCursor(0);
  }

  /** Acts on a glyph, a new row or a backspace. False if the store has no room for it. */
  type(byte: number): boolean {
    const { columns } = this.#monitor, cursor = this.#cursor;
    const isGlyph = byte >= SPACE && byte <= BOX;
    let next = cursor + 1;
    if (byte === NEW_ROW) next = cursor - cursor % columns + columns;
    else if (byte === BACKSPACE) next = Math.max(0, cursor - 1);
    else if (!isGlyph) return true;
    if (next >= storedRowsOf(this.#monitor) * columns) return false;
    this.#writeText(cursor, isGlyph ? byte : SPACE);
    this.#moveCursor(next);
    return true;
  }

  turnPage(key: number): void {
    const last = lastTopOf(this.#monitor, this.#cursor);
    this.#scrollTo(topAfter(key, this.#top, last, this.#monitor.rows));
  }

  #moveCursor(cursor: number): void {
    const { columns, rows, cellHeight } = this.#monitor, row = Math.floor(cursor / columns);
    this.#cursor = cursor;
    this.#writeText(cursor, CURSOR);
    this.#scrollTo(lastTopOf(this.#monitor, cursor));
    // The window starts one row high, and grows with the text.
    const endLine = row + 1 < rows ? (row + 1) * cellHeight : undefined;
    if (endLine === this.#endLine) return;
    if (this.#endLine !== undefined) this.#writeWord(ACCESS_TABLE + this.#endLine, IDLE);
    if (endLine !== undefined) this.#writeWord(ACCESS_TABLE + endLine, TOGGLE_SLOT_0);
    this.#endLine = endLine;
  }

  /** No text moves: the descriptor's data address does. */
  #scrollTo(top: number): void {
    this.#top = top;
    this.#writeWord(DESCRIPTORS + 2, TEXT + top * this.#monitor.columns / 2);
  }

  /** The registers go through the window that reset gives them, and then move to address 0. */
  #startChip(): void {
    const { name, width, cellHeight } = this.#monitor, dark = CONTROL & ~DEN;
    const registers = [
      ...[dark & ~UCF, cellHeight << 12 | 0x474, 0x0006, width / 2, 0, 0, 1],
      ...[DESCRIPTORS, ACCESS_TABLE, COLOR_TABLE, 0x0030 | GENERATOR >> 12, 0],
      ...MODES[name].timing,
    ];
    registers.forEach((word, n) => this.#writeWord(RESET_REGISTER_WINDOW + n, word));
    this.#writeWord(RESET_REGISTER_WINDOW + R.control, dark);
    this.chip.endFrame();
  }

  #loadTables(): void {
    const { height, columns, cellHeight } = this.#monitor;
    for (let y = 0; y < height; y++) this.#writeWord(ACCESS_TABLE + y, y ? IDLE : TOGGLE_SLOT_0);
    for (let at = 0; at < SLOTS * DESCRIPTOR_WORDS; at++) this.#writeWord(DESCRIPTORS + at, 0);
    this.#writeWord(DESCRIPTORS + 1, columns / 8 << 10);
    for (let slice = 0; slice < cellHeight; slice++) {
      for (let code = SPACE; code <= BOX; code++) {
        const dots = glyphLine(code, cellHeight - 1 - slice, cellHeight);
        this.#writeWord(GENERATOR + 256 * slice + code, dots);
      }
    }
  }

  #writeText(at: number, byte: number): void {
    this.chip.writeByte(2 * TEXT + at, byte);
  }

  #writeWord(wordAddress: number, word: number): void {
    this.chip.writeByte(2 * wordAddress, word & 0xff);
    this.chip.writeByte(2 * wordAddress + 1, word >> 8);
  }
}
