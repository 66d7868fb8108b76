import type { Font, Glyph } from "./font.ts";

/** The most dots that a font file may give a glyph along one side, or move it by. */
export const MAX_GLYPH_SIDE = 1024;

/** A font's figures, without its glyphs. */
export type FontMetrics = Omit<Font, "glyph">;

/** A font that makes each glyph when it is first asked for, and keeps it. */
export function lazyFont(
  { name, width, height, ascent }: FontMetrics,
  makeGlyph: (codePoint: number) => Glyph | undefined,
): Font {
  // An array is quicker than a map for the low code points that most text is made of.
  const low = new Array<Glyph | undefined>(256).fill(undefined);
  const made = new Map<number, Glyph>();
  function glyph(codePoint: number): Glyph | undefined {
    if (codePoint < low.length) return low[codePoint] ??= makeGlyph(codePoint);
    const known = made.get(codePoint);
    if (known) return known;
    const fresh = makeGlyph(codePoint);
    if (fresh) made.set(codePoint, fresh);
    return fresh;
  }
  return Object.freeze({ name, width, height, ascent, glyph });
}

/** The bytes of one packed cell, whose rows each start on a byte. */
export function bytesPerCell({ width, height }: Pick<Font, "width" | "height">): number {
  return Math.ceil(width / 8) * height;
}

/** Unpacks one of a run of cells. The leftmost dot of a byte is its top bit. */
export function unpackCell(metrics: FontMetrics, cells: Uint8Array, index: number): Glyph {
  const { width, height } = metrics;
  const rowBytes = Math.ceil(width / 8);
  const dots = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const rowStart = (index * height + y) * rowBytes;
    for (let x = 0; x < width; x++) {
      dots[y * width + x] = cells[rowStart + (x >> 3)] >> (7 - (x & 7)) & 1;
    }
  }
  return { advance: width, left: 0, top: 0, width, height, dots };
}
