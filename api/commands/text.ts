import { TRANSPARENT } from "../color.ts";
import type { Font, Glyph } from "../fonts/font.ts";
import { formsOf } from "../fonts/glyph_forms.ts";
import { layOut, type TextBlock, type TextFormat, walkLine } from "../fonts/layout.ts";
import { Mask } from "../geometry/mask.ts";
import {
  contains,
  grow,
  intersect,
  isEmpty,
  overlaps,
  type Rect,
  rectAt,
  rectSpans,
  type SpanSink,
} from "../geometry/rect.ts";
import { BaseCommand } from "./base.ts";
import type { Ink } from "./ink.ts";
import { toBoard, type View } from "./view.ts";

/** A character and its whole cell on the board. The cell may stick out of the command's bounds. */
export interface Letter extends Rect {
  readonly codePoint: number;
  /** The font's glyph, or the box that stands for a missing one. */
  readonly glyph: Glyph;
}

/** Maps a rectangle of font dots, counted from the start of a line, to the board. */
type Placer = (u: number, v: number, width: number, height: number) => Rect;

/** `text`. It keeps only the string, and lays it out again when asked. */
export class TextCommand extends BaseCommand {
  readonly text: string;
  /** One upright line at scale 1 that fills its bounds: each glyph can be painted as it is. */
  readonly simple: boolean;
  readonly #format: TextFormat;
  readonly #view: View;
  // The top left of the turned block, in script pixels.
  readonly #left: number;
  readonly #top: number;

  constructor(
    ink: Ink,
    text: string,
    block: TextBlock,
    box: Rect,
    format: TextFormat,
    view: View,
    clip: Rect,
  ) {
    super("text", ink, toBoard(view, intersect(grow(box, block.overhang, block.overhang), clip)));
    this.text = text;
    this.simple = block.lines.length === 1 && block.lines[0].text === text && !isEmpty(box) &&
      block.overhang === 0 && format.turns === 0 && format.scale * view.scale === 1 &&
      contains(clip, box);
    this.#format = format;
    this.#view = view;
    this.#left = box.x0;
    this.#top = box.y0;
  }

  get kind(): "text" {
    return "text";
  }

  get font(): Font {
    return this.#format.font;
  }

  /** Board pixels to a font dot. */
  get scale(): number {
    return this.#format.scale * this.#view.scale;
  }

  /** Quarter turns clockwise, 0–3. */
  get turns(): number {
    return this.#format.turns;
  }

  /** The characters that show, wholly or in part, spaces included. A tab is only a gap. */
  letters(): Letter[] {
    const letters: Letter[] = [];
    this.#forEachLine(layOut(this.text, this.#format), (text, place) => {
      walkLine(text, this.font, (codePoint, glyph, offset) => {
        const cell = place(offset, 0, glyph.advance, this.font.height);
        if (overlaps(cell, this)) letters.push({ ...cell, codePoint, glyph });
      });
    });
    return letters;
  }

  /** What shows of each line's box, which is what `background` fills. */
  lineBoxes(): Rect[] {
    const boxes: Rect[] = [];
    this.#forEachLine(layOut(this.text, this.#format), (_text, _place, box) => {
      if (overlaps(box, this)) boxes.push(intersect(box, this));
    });
    return boxes;
  }

  spans(sink: SpanSink): void {
    this.inkSpans(sink);
    this.groundSpans(sink);
  }

  /** The glyphs' own dots. */
  inkSpans(sink: SpanSink): void {
    if (isEmpty(this)) return;
    if (this.simple) {
      walkLine(this.text, this.font, (_codePoint, glyph, offset) => {
        const { runs } = formsOf(glyph), x = this.x0 + offset;
        for (let i = 0; i < runs.length; i += 3) {
          sink(this.y0 + runs[i], x + runs[i + 1], x + runs[i + 2]);
        }
      });
      return;
    }
    const block = layOut(this.text, this.#format);
    if (block.overhang === 0) this.#glyphSpans(block, sink);
    else Mask.spans(this, sink, (mask) => this.#glyphSpans(block, mask.add));
  }

  /** The gaps around the glyphs, if there is a background. */
  groundSpans(sink: SpanSink): void {
    if (this.ink.background === TRANSPARENT) return;
    Mask.spans(this, sink, (mask) => {
      for (const box of this.lineBoxes()) rectSpans(box, mask.add);
      this.inkSpans(mask.remove);
    });
  }

  #glyphSpans(block: TextBlock, sink: SpanSink): void {
    this.#forEachLine(block, (text, place) => {
      walkLine(text, this.font, (_codePoint, glyph, offset) => {
        const reach = place(offset + glyph.left, glyph.top, glyph.width, glyph.height);
        if (!overlaps(reach, this)) return;
        const { runs } = formsOf(glyph);
        for (let i = 0; i < runs.length; i += 3) {
          const run = place(offset + runs[i + 1], runs[i], runs[i + 2] - runs[i + 1], 1);
          rectSpans(intersect(run, this), sink);
        }
      });
    });
  }

  /** Visits the lines that may show. */
  #forEachLine(block: TextBlock, visit: (text: string, place: Placer, box: Rect) => void): void {
    const { font, scale, align, turns } = this.#format;
    const reach = block.overhang * this.#view.scale;
    block.lines.forEach(({ text, width }, index) => {
      const start = anchorOffset(align, block.width) - anchorOffset(align, width);
      const place: Placer = (u, v, dotsWide, dotsHigh) => {
        const along = start + u * scale, down = (index * font.height + v) * scale;
        const w = dotsWide * scale, h = dotsHigh * scale;
        const back = block.width - along - w, up = block.height - down - h;
        const x = turns === 0 ? along : turns === 1 ? up : turns === 2 ? back : down;
        const y = turns === 0 ? down : turns === 1 ? along : turns === 2 ? up : back;
        const view = this.#view, sideways = turns % 2 === 1;
        return rectAt(
          view.x0 + (this.#left + x) * view.scale,
          view.y0 + (this.#top + y) * view.scale,
          (sideways ? h : w) * view.scale,
          (sideways ? w : h) * view.scale,
        );
      };
      const box = place(0, 0, width / scale, font.height);
      if (overlaps(grow(box, reach, reach), this)) visit(text, place, box);
    });
  }
}

/** The block's box, in script pixels, once it is turned and aligned about (x, y). */
export function textBox(x: number, y: number, block: TextBlock, format: TextFormat): Rect {
  const offset = anchorOffset(format.align, block.width);
  return format.turns % 2 === 0
    ? rectAt(x - offset, y, block.width, block.height)
    : rectAt(x, y - offset, block.height, block.width);
}

function anchorOffset(align: TextFormat["align"], width: number): number {
  return align === "left" ? 0 : align === "center" ? Math.floor(width / 2) : width;
}
