import { type FontMetrics, lazyFont } from "./cell_font.ts";
import type { Font, Glyph } from "./font.ts";

/** A fixed cell, and where another font's line box starts in it. */
export interface Cell {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly top: number;
}

const magnified = new WeakMap<Font, Map<number, Font>>();

/** The font with each dot grown to a square. The same arguments give the same object. */
export function magnifyFont(font: Font, factor: number): Font {
  if (!Number.isInteger(factor) || factor < 1) {
    throw new RangeError(`magnifyFont: factor must be a whole number from 1, got ${factor}`);
  }
  if (factor === 1) return font;
  const byFactor = magnified.get(font) ?? new Map<number, Font>();
  const known = byFactor.get(factor);
  if (known) return known;

  const metrics = {
    name: `${font.name}×${factor}`,
    width: font.width * factor,
    height: font.height * factor,
    ascent: font.ascent * factor,
  };
  const fresh = deriveFont(font, metrics, (glyph) => magnifyGlyph(glyph, factor));
  magnified.set(font, byFactor.set(factor, fresh));
  return fresh;
}

/** The font's glyphs moved into another fixed cell and cropped to it. Each fills its cell. */
export function recellFont(font: Font, cell: Cell): Font {
  const ascent = Math.max(0, Math.min(cell.height, font.ascent + cell.top));
  return deriveFont(font, { ...cell, ascent }, (glyph) => recellGlyph(glyph, cell));
}

function deriveFont(font: Font, metrics: FontMetrics, change: (glyph: Glyph) => Glyph): Font {
  return lazyFont(metrics, (codePoint) => {
    const glyph = font.glyph(codePoint);
    return glyph && change(glyph);
  });
}

function magnifyGlyph(glyph: Glyph, factor: number): Glyph {
  const width = glyph.width * factor;
  const height = glyph.height * factor;
  const dots = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const sourceRow = Math.floor(y / factor) * glyph.width;
    for (let x = 0; x < width; x++) {
      dots[y * width + x] = glyph.dots[sourceRow + Math.floor(x / factor)];
    }
  }
  const advance = glyph.advance * factor;
  return { advance, left: glyph.left * factor, top: glyph.top * factor, width, height, dots };
}

function recellGlyph(glyph: Glyph, { width, height, left, top }: Cell): Glyph {
  const startX = left + glyph.left;
  const startY = top + glyph.top;
  const dots = new Uint8Array(width * height);
  for (let y = Math.max(0, startY); y < Math.min(height, startY + glyph.height); y++) {
    for (let x = Math.max(0, startX); x < Math.min(width, startX + glyph.width); x++) {
      dots[y * width + x] = glyph.dots[(y - startY) * glyph.width + x - startX];
    }
  }
  return { advance: width, left: 0, top: 0, width, height, dots };
}
