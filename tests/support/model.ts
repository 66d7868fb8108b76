// A slow model of docs/api.md that decides each pixel on its own. It shares no code with the
// rasteriser. It leaves out dashes on curves, images that shrink, and missing glyphs.

import { type Font, fonts, type Image } from "../../mod.ts";
import type { Ink } from "../../suite/scene.ts";
import * as shapes from "./model_shapes.ts";
import { boxOf, type Dash, round, type Shape } from "./model_shapes.ts";
import { textBlock, type TextLayout } from "./model_text.ts";
import { imageFrom } from "./pictures.ts";

interface Style extends TextLayout {
  color?: string;
  background?: string;
  op?: string | number;
  pattern?: string[];
  lineWidth?: number;
  dash?: Dash;
  font?: keyof typeof fonts;
  size?: [number, number];
  erase?: boolean;
}

/** 0xRRGGBB, or `undefined` for a pixel that is not painted. */
type Paint = number | undefined;
/** What a call brings to a pixel. A gap takes the background. */
type Source = (x: number, y: number) => Paint | "ink" | "gap";
type Points = number[][];

const WHITE = 0xffffff;

const NAMED_OPS: Record<string, (source: number, destination: number) => number> = {
  clear: () => 0,
  and: (s, d) => s & d,
  andReverse: (s, d) => s & ~d,
  copy: (s) => s,
  andInverted: (s, d) => ~s & d,
  noop: (_, d) => d,
  xor: (s, d) => s ^ d,
  or: (s, d) => s | d,
  nor: (s, d) => ~(s | d),
  equiv: (s, d) => ~s ^ d,
  invert: (_, d) => ~d,
  orReverse: (s, d) => s | ~d,
  copyInverted: (s) => ~s,
  orInverted: (s, d) => ~s | d,
  nand: (s, d) => ~(s & d),
  set: () => WHITE,
};

function byTable(table: number, inPattern: boolean, source: number, destination: number): number {
  let result = 0;
  for (let bit = 0; bit < 24; bit++) {
    const row = (inPattern ? 4 : 0) + 2 * (source >> bit & 1) + (destination >> bit & 1);
    result |= (table >> row & 1) << bit;
  }
  return result;
}

function paintAt({ width, height, rgba }: Image, x: number, y: number): Paint {
  if (x < 0 || x >= width || y < 0 || y >= height) return undefined;
  const [red, green, blue, alpha] = rgba.subarray(4 * (y * width + x));
  return alpha < 128 ? undefined : red << 16 | green << 8 | blue;
}

/** Takes the drawing calls of `Graphics`, in the colours of a palette. */
export class Model {
  readonly #width: number;
  readonly #height: number;
  readonly #font: Font;
  readonly #colors = new Map<string | undefined, Paint>([["transparent", undefined]]);
  #rows: number[][];
  #clips: Shape[] = [];
  #sprites: { image: Image; x: number; y: number }[] = [];

  constructor([width, height]: readonly number[], font: Font, palette: readonly Ink[]) {
    [this.#width, this.#height, this.#font] = [width, height, font];
    this.#rows = Array.from({ length: height }, () => Array(width).fill(0));
    for (const { css, rgb: [r, g, b] } of palette) this.#colors.set(css, r << 16 | g << 8 | b);
  }

  frame(): Image {
    return imageFrom(this.#width, this.#height, (x, y) => {
      let color = this.#rows[y][x];
      for (const sprite of this.#sprites) {
        color = paintAt(sprite.image, x - round(sprite.x), y - round(sprite.y)) ?? color;
      }
      return [color >> 16, color >> 8 & 255, color & 255, 255];
    });
  }

  clear(color = "black") {
    this.#fill(() => true, { color });
  }

  point(x: number, y: number, style: Style) {
    this.polyline([[x, y]], style);
  }

  line(x0: number, y0: number, x1: number, y1: number, style: Style) {
    this.polyline([[x0, y0], [x1, y1]], style);
  }

  polyline(points: Points, style: Style) {
    this.#stroke(shapes.polyline(points, style.dash), style);
  }

  polygon(points: Points, style: Style) {
    this.#stroke(shapes.polygon(points, style.dash), style);
  }

  fillPolygon(points: Points, style: Style) {
    this.#fill(shapes.filledPolygon(points), style);
  }

  rect(x: number, y: number, w: number, h: number, style: Style) {
    this.#stroke(shapes.boxOutline(boxOf(x, y, w, h), style.dash), style);
  }

  fillRect(x: number, y: number, w: number, h: number, style: Style) {
    this.#fill(shapes.filledBox(boxOf(x, y, w, h)), style);
  }

  roundRect(x: number, y: number, w: number, h: number, r: number, style: Style) {
    this.#stroke(shapes.outlineOf(shapes.filledRoundBox(boxOf(x, y, w, h), r)), style);
  }

  fillRoundRect(x: number, y: number, w: number, h: number, r: number, style: Style) {
    this.#fill(shapes.filledRoundBox(boxOf(x, y, w, h), r), style);
  }

  circle(cx: number, cy: number, r: number, style: Style) {
    this.ellipse(cx, cy, r, r, style);
  }

  fillCircle(cx: number, cy: number, r: number, style: Style) {
    this.fillEllipse(cx, cy, r, r, style);
  }

  ellipse(cx: number, cy: number, rx: number, ry: number, style: Style) {
    this.#stroke(shapes.outlineOf(shapes.filledEllipse(cx, cy, rx, ry)), style);
  }

  fillEllipse(cx: number, cy: number, rx: number, ry: number, style: Style) {
    this.#fill(shapes.filledEllipse(cx, cy, rx, ry), style);
  }

  arc(cx: number, cy: number, r: number, from: number, to: number, style: Style) {
    this.#stroke(shapes.arc(cx, cy, r, from, to), style);
  }

  floodFill(startX: number, startY: number, style: Style) {
    const color = this.#rows[round(startY)]?.[round(startX)];
    if (color === undefined) return;
    const area = new Set<string>();
    const toVisit = [[round(startX), round(startY)]];
    for (const [x, y] of toVisit) {
      if (this.#rows[y]?.[x] !== color || area.has(`${x},${y}`)) continue;
      area.add(`${x},${y}`);
      toVisit.push([x - 1, y], [x + 1, y], [x, y - 1], [x, y + 1]);
    }
    this.#fill((x, y) => area.has(`${x},${y}`), style);
  }

  text(x: number, y: number, text: string, style: Style) {
    this.#paint(textBlock(x, y, text, style.font ? fonts[style.font] : this.#font, style), style);
  }

  rasterCopy(sx: number, sy: number, w: number, h: number, dx: number, dy: number, style: Style) {
    const before = this.#rows;
    const inSource = shapes.filledBox(boxOf(sx, sy, w, h));
    if (style.erase) this.#fill(inSource, { color: "black" });
    this.#paint((x, y) => {
      const [fromX, fromY] = [x - round(dx) + round(sx), y - round(dy) + round(sy)];
      return inSource(fromX, fromY) ? before[fromY]?.[fromX] : undefined;
    }, style);
  }

  image(left: number, top: number, image: Image, style: Style) {
    const scale = style.scale ?? 1;
    const [width, height] = style.size ?? [image.width * scale, image.height * scale];
    this.#paint((x, y) =>
      paintAt(
        image,
        Math.floor((x - round(left) + 0.5) * image.width / width),
        Math.floor((y - round(top) + 0.5) * image.height / height),
      ), style);
  }

  sprite(image: Image, x: number, y: number) {
    const sprite = { image, x, y };
    this.#sprites.push(sprite);
    return {
      moveTo: (x: number, y: number) => Object.assign(sprite, { x, y }),
      setImage: (image: Image) => Object.assign(sprite, { image }),
      remove: () => this.#sprites = this.#sprites.filter((other) => other !== sprite),
    };
  }

  clip(x: number, y: number, w: number, h: number, draw: () => void) {
    this.#clips.push(shapes.filledBox(boxOf(x, y, w, h)));
    draw();
    this.#clips.pop();
  }

  #stroke(thin: Shape, style: Style) {
    this.#fill(shapes.thickened(thin, style.lineWidth), style);
  }

  #fill(shape: Shape, style: Style) {
    this.#paint((x, y) => shape(x, y) ? "ink" : undefined, style);
  }

  #paint(source: Source, { color, background, op = "copy", pattern = ["#"] }: Style) {
    const ink = color === undefined ? WHITE : this.#colors.get(color);
    const gap = this.#colors.get(background);
    this.#rows = this.#rows.map((row, y) =>
      row.map((old, x) => {
        const brought = this.#clips.every((clip) => clip(x, y)) ? source(x, y) : undefined;
        if (brought === undefined) return old;
        const inPattern = pattern[y % pattern.length][x % pattern[0].length] === "#";
        const isGap = brought === "gap" || (typeof op === "string" && !inPattern);
        const paint = isGap ? gap : brought === "ink" ? ink : brought;
        if (paint === undefined) return old;
        if (typeof op === "number") return byTable(op, inPattern, paint, old);
        return NAMED_OPS[op](paint, old) & WHITE;
      })
    );
  }
}
