import type { Glyph } from "./font.ts";

/** A glyph's dots in the forms that its painters want, from the top left of its cell. */
export interface GlyphForms {
  /** Triples y, x0, x1. */
  readonly runs: Int32Array;
  /** `y << 16 | x` for each dot. Meaningless for a glyph that overhangs its cell. */
  readonly points: Int32Array;
  /** One word for each of the glyph's own rows, its first dot in bit 15; none if it is wider. */
  readonly rows: Uint16Array | undefined;
}

const formsByGlyph = new WeakMap<Glyph, GlyphForms>();

export function formsOf(glyph: Glyph): GlyphForms {
  let forms = formsByGlyph.get(glyph);
  if (forms === undefined) formsByGlyph.set(glyph, forms = makeForms(glyph));
  return forms;
}

function makeForms({ left, top, width, height, dots }: Glyph): GlyphForms {
  const runs: number[] = [], points: number[] = [];
  const rows = width <= 16 ? new Uint16Array(height) : undefined;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const start = x;
      for (; x < width && dots[y * width + x] !== 0; x++) {
        points.push(top + y << 16 | left + x);
        if (rows) rows[y] |= 0x8000 >> x;
      }
      if (start < x) runs.push(top + y, left + start, left + x);
    }
  }
  return { runs: Int32Array.from(runs), points: Int32Array.from(points), rows };
}
