import { type Color, rgb } from "../../color.ts";
import type { ByteReader } from "../file_bytes.ts";
import { checkImageSize } from "../image.ts";

/** Refuses a header's size if it is past the limit, or holds no pixels. */
export function checkHeaderSize(what: string, width: number, height: number): void {
  checkImageSize(what, width, height);
  if (width < 1 || height < 1) throw new Error(`${what} is ${width}×${height}, so has no pixels`);
}

/** Packs a colour with an alpha of 0–255. */
export function rgba(red: number, green: number, blue: number, alpha: number): Color {
  return alpha << 24 | blue << 16 | green << 8 | red;
}

/** The sample at `index` in a row of samples of 1 to 16 bits, most significant first. */
export function sampleAt(row: Uint8Array, index: number, bits: number): number {
  if (bits === 8) return row[index];
  if (bits === 16) return row[2 * index] << 8 | row[2 * index + 1];
  const bit = index * bits;
  return row[bit >> 3] >> (8 - bits - (bit & 7)) & (1 << bits) - 1;
}

/** Maps each sample from 0 to `max` onto 0–255. */
export function channelLevels(max: number): Uint8Array {
  return Uint8Array.from({ length: max + 1 }, (_, sample) => Math.round(sample * 255 / max));
}

/** Reads a table of red, green and blue bytes. */
export function paletteOf(triples: Uint8Array): Int32Array {
  return Int32Array.from(
    { length: Math.floor(triples.length / 3) },
    (_, index) => rgb(triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]),
  );
}

/** Looks up a pixel's colour, and refuses an index that the palette lacks. */
export function paletteColor(file: ByteReader, palette: Int32Array, index: number): Color {
  if (index >= palette.length) {
    file.damaged(`a pixel has colour ${index}, but the palette holds ${palette.length}`);
  }
  return palette[index];
}
