import { nodeFont } from "../../backends/colan/font.ts";
import type { Image } from "../../mod.ts";

/** Reads a frame back as rows of text, without trailing blanks. A shape that is no glyph is `□`. */
export function textOf({ width, height, rgba }: Image): string[] {
  const cellHeight = height === 350 ? 14 : 10, font = nodeFont(cellHeight);
  const characters = new Map<string, string>();
  for (let code = 0x20; code < 0x7f; code++) {
    characters.set(font.glyph(code)!.dots.join(""), String.fromCharCode(code));
  }
  const read = (row: number, column: number) => {
    let dots = "";
    for (let at = 0; at < 8 * cellHeight; at++) {
      const pixel = 4 * ((row * cellHeight + (at >> 3)) * width + 8 * column + at % 8);
      dots += rgba[pixel] | rgba[pixel + 1] | rgba[pixel + 2] ? 1 : 0;
    }
    return characters.get(dots) ?? "□";
  };
  const rows = Array.from(
    { length: height / cellHeight },
    (_, row) =>
      Array.from({ length: width / 8 }, (_, column) => read(row, column)).join("").trimEnd(),
  );
  return rows.slice(0, rows.findLastIndex((row) => row !== "") + 1);
}

/** The colours in a frame other than black, as `rrggbb`. */
export function inksOf({ rgba }: Image): string[] {
  const inks = new Set<number>();
  for (let at = 0; at < rgba.length; at += 4) {
    inks.add(rgba[at] << 16 | rgba[at + 1] << 8 | rgba[at + 2]);
  }
  inks.delete(0);
  return [...inks].map((ink) => ink.toString(16).padStart(6, "0"));
}

/** `line 3`, `line 4` and so on, up to but not including `to`. */
export function numbered(from: number, to: number): string[] {
  return Array.from({ length: to - from }, (_, at) => `line ${from + at}`);
}
