import { lazyFont } from "../../api/fonts/cell_font.ts";
import type { Font } from "../../api/fonts/font.ts";
import { GLYPH_SHEET } from "./glyphs.ts";
import { CELL_WIDTH } from "./monitors.ts";
import { BOX, SPACE } from "./protocol.ts";

const GLYPH_ROWS = 8;
const ROWS_ABOVE_BASELINE = 7;

let sheet: number[][] | undefined;
const fontsByHeight = new Map<number, Font>();

/** One line of a character's cell, from the top. Bit 0 is the leftmost dot, as the 82716 has it. */
export function glyphLine(code: number, line: number, cellHeight: number): number {
  sheet ??= readSheet();
  return sheet[code - SPACE]?.[line - paddingOf(cellHeight)] ?? 0;
}

/** The node's glyphs as a font. It lacks 7F, which stands for every missing character. */
export function nodeFont(height: number): Font {
  const width = CELL_WIDTH, ascent = paddingOf(height) + ROWS_ABOVE_BASELINE;
  const metrics = { name: `colan ${width}x${height}`, width, height, ascent };
  const font = fontsByHeight.get(height) ?? lazyFont(metrics, (code) => {
    if (code < SPACE || code >= BOX) return undefined;
    const dots = Uint8Array.from(
      { length: width * height },
      (_, at) => glyphLine(code, Math.floor(at / width), height) >> at % width & 1,
    );
    return { advance: width, left: 0, top: 0, width, height, dots };
  });
  fontsByHeight.set(height, font);
  return font;
}

function paddingOf(cellHeight: number): number {
  return (cellHeight - GLYPH_ROWS) / 2;
}

function readSheet(): number[][] {
  const bitsOf = (dots: string): number =>
    [...dots].reduce((bits, dot, x) => dot === "#" ? bits | 1 << x : bits, 0);
  return GLYPH_SHEET.trim().split("\n\n").flatMap((block) => {
    const lines = block.split("\n").map((line) => line.split(" ").map(bitsOf));
    return lines[0].map((_, glyph) => lines.map((line) => line[glyph]));
  });
}
