import fixed5x7 from "./data/fixed_5x7.ts";
import fixed6x9 from "./data/fixed_6x9.ts";
import fixed6x10 from "./data/fixed_6x10.ts";
import fixed7x14 from "./data/fixed_7x14.ts";
import fixed8x13 from "./data/fixed_8x13.ts";
import fixed9x15 from "./data/fixed_9x15.ts";
import fixed10x20 from "./data/fixed_10x20.ts";
import type { Font } from "./font.ts";
import { unpackFont } from "./packed_font.ts";

/** A built-in font, named by its cell. */
export type FontName = "5x7" | "6x9" | "6x10" | "7x14" | "8x13" | "9x15" | "10x20";

/**
 * X11's fixed fonts, with Latin, Greek, Cyrillic, box drawing, blocks, arrows and Braille.
 * @example
 * ```ts
 * import { fonts } from "rasterloom";
 *
 * fonts["8x13"].height; // 13
 * fonts["8x13"].glyph(0x3a9)?.advance; // 8, for Ω
 * ```
 */
export const fonts: Readonly<Record<FontName, Font>> = Object.freeze({
  "5x7": unpackFont(fixed5x7),
  "6x9": unpackFont(fixed6x9),
  "6x10": unpackFont(fixed6x10),
  "7x14": unpackFont(fixed7x14),
  "8x13": unpackFont(fixed8x13),
  "9x15": unpackFont(fixed9x15),
  "10x20": unpackFont(fixed10x20),
});
