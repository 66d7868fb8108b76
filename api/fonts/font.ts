/** One character's dots, placed from the top left of its place in the line box. */
export interface Glyph {
  /** How far the next character starts to the right. */
  readonly advance: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** One byte a dot, row by row: 1 is ink. */
  readonly dots: Uint8Array;
}

/**
 * A bitmap font: a built-in one, a board's own, or one from `loadFont`.
 * @example
 * ```ts
 * import { type Font, fonts } from "rasterloom";
 *
 * const font: Font = fonts["6x10"];
 * console.assert(font.glyph(0x41)?.advance === 6);
 * ```
 */
export interface Font {
  readonly name: string;
  /** The advance of a space, which is the cell width of a fixed font. */
  readonly width: number;
  /** The height of the line box. */
  readonly height: number;
  /** Rows of the line box above the baseline. */
  readonly ascent: number;
  /** The same object at every call, or `undefined` if the font lacks the character. */
  glyph(codePoint: number): Glyph | undefined;
}
