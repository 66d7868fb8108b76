/** Object descriptors and character attributes, as the chip reads them. */
import { BANK_WORDS } from "./registers.ts";

export const SLOTS = 16;
export const DESCRIPTOR_WORDS = 4;

// Word 0:     15–12       | 11 | 10–9       | 8   | 7   | 6   | 5   | 4   | 3   | 2   | 1–0
// bitmap      unused      | 0  | RES        |     | bank      | OBL | BLA |     | TDE | DCS
// characters  first slice | 1  | cell width | CRS | PSE | FAD | OBL | BLA | HCR | TDE | DCS
// Word 1 is W << 10 | X, word 2 the data address, and word 3 the chip's own row pointer.
export const CHARACTERS = 1 << 11;
export const RES_4BPP = 3 << 9;
export const RES_2BPP = 2 << 9;
/** Conceal the cells that have the mask attribute. */
export const CRS = 1 << 8;
/** Proportional spacing. */
export const PSE = 1 << 7;
/** Full attributes: three words to a pair of cells, not one. */
export const FAD = 1 << 6;
/** The object blinks. */
export const OBL = 1 << 5;
/** The object is blanked. */
export const BLA = 1 << 4;
/** High colour resolution, which goes with FAD. */
export const HCR = 1 << 3;
/** Colour 0 is transparent. */
export const TDE = 1 << 2;

/** Pixels in a cell, by bits 10–9 of word 0. */
export const CELL_WIDTHS: readonly number[] = [16, 6, 8, 12];

// An attribute word has the foreground index in bits 7–4 and the background in bits 3–0.
export const UNDERLINE = 1 << 8;
export const BLINK = 1 << 9;
export const INVERT = 1 << 10;
export const MASK = 1 << 11;
export const WIDE = 1 << 12;
export const CLEAR_BACKGROUND = 1 << 13;
export const CLEAR_FOREGROUND = 1 << 14;
export const ALTERNATE_SET = 1 << 15;

/** What an object costs on each of its lines before any data is fetched. */
export const OBJECT_OVERHEAD = 4;

/** A descriptor, decoded. It has no y and no height: those are in the access table. */
export interface Descriptor {
  /** Word 0. */
  readonly flags: number;
  /** 4W. */
  readonly rowWords: number;
  /** Signed, in units of two pixels (of one if HRS is 0). */
  readonly x: number;
  /** With its bank. */
  readonly address: number;
  /** Character cells in a row; none in a bitmap. */
  readonly cells: number;
  /** What each of its lines takes from the line budget. */
  readonly cost: number;
}

export function decodeDescriptor(flags: number, place: number, address: number): Descriptor {
  const rowWords = 4 * (place >> 10), text = (flags & CHARACTERS) !== 0;
  const cells = !text ? 0 : flags & FAD ? 2 * Math.floor(rowWords / 3) : 2 * rowWords;
  return {
    flags,
    rowWords,
    x: place << 22 >> 22,
    address: text ? address : (flags >> 6 & 3) * BANK_WORDS + address,
    cells,
    cost: rowWords === 0 ? 0 : OBJECT_OVERHEAD + rowWords + cells,
  };
}

/** The sixteen descriptors of the table that R7 names. */
export function readDescriptors(dram: Uint16Array, r7: number): Descriptor[] {
  return Array.from({ length: SLOTS }, (_, slot) => {
    const at = (r7 & 0xffc0) + DESCRIPTOR_WORDS * slot;
    return decodeDescriptor(dram[at], dram[at + 1], dram[at + 2]);
  });
}
