// The text rules of docs/api.md, as a question about one pixel.

import type { Font } from "../../mod.ts";
import { round } from "./model_shapes.ts";

export interface TextLayout {
  scale?: number;
  align?: "left" | "center" | "right";
  maxWidth?: number;
  turns?: number;
}

/** Where each character of a line starts, in dots, and last where the line ends. */
function startsOf(line: string, font: Font): number[] {
  const tabStop = 8 * font.width;
  const starts = [0];
  for (const character of line) {
    const at = starts.at(-1)!;
    if (character === "\t") starts.push((Math.floor(at / tabStop) + 1) * tabStop);
    else starts.push(at + font.glyph(character.codePointAt(0)!)!.advance);
  }
  return starts;
}

/** A tab counts as a space. */
function wrap(paragraph: string, fits: (line: string) => boolean): string[] {
  if (paragraph.length <= 1 || fits(paragraph)) return [paragraph];
  const ends = Array.from(paragraph, (_, i) => i + 1).filter((end) =>
    fits(paragraph.slice(0, end))
  );
  const wordEnds = ends.filter((end) => /^\S\s/.test(paragraph.slice(end - 1)));
  const end = wordEnds.at(-1) ?? ends.at(-1) ?? 1;
  const rest = paragraph.slice(end).trimStart();
  return [paragraph.slice(0, end), ...rest === "" ? [] : wrap(rest, fits)];
}

/** Says whether a pixel is a glyph's ink, a gap in a line's box, or neither. */
export function textBlock(
  left: number,
  top: number,
  text: string,
  font: Font,
  { scale = 1, align = "left", maxWidth = Infinity, turns = 0 }: TextLayout,
): (x: number, y: number) => "ink" | "gap" | undefined {
  const widthOf = (line: string): number => startsOf(line, font).at(-1)! * scale;
  const lines = text.normalize("NFC").replaceAll("\r", "").split("\n")
    .flatMap((paragraph) => wrap(paragraph, (line) => widthOf(line) <= maxWidth));
  const width = Math.max(...lines.map(widthOf));
  const height = lines.length * font.height * scale;
  const lead = (w: number): number => ({ left: 0, center: Math.floor(w / 2), right: w })[align];

  return (x, y) => {
    const dx = x - round(left) + (turns % 2 === 0 ? lead(width) : 0);
    const dy = y - round(top) + (turns % 2 === 1 ? lead(width) : 0);
    const [along, down] = [
      [dx, dy],
      [dy, height - 1 - dx],
      [width - 1 - dx, height - 1 - dy],
      [width - 1 - dy, dx],
    ][turns];
    if (down < 0 || down >= height) return undefined;

    const line = lines[Math.floor(down / scale / font.height)];
    const column = Math.floor((along - lead(width) + lead(widthOf(line))) / scale);
    const row = Math.floor(down / scale) % font.height;
    const starts = startsOf(line, font);
    const isInk = [...line].some((character, i) => {
      if (character === "\t") return false;
      const glyph = font.glyph(character.codePointAt(0)!)!;
      const [dotX, dotY] = [column - starts[i] - glyph.left, row - glyph.top];
      return dotX >= 0 && dotX < glyph.width && glyph.dots[dotY * glyph.width + dotX] === 1;
    });
    if (isInk) return "ink";
    return column >= 0 && column < starts.at(-1)! ? "gap" : undefined;
  };
}
