import { floodSpans } from "../geometry/flood.ts";
import { EMPTY_RECT, intersect, type Rect, type SpanSink, union } from "../geometry/rect.ts";
import type { Pixmap } from "../images/pixmap.ts";
import { BaseCommand } from "./base.ts";
import type { Ink } from "./ink.ts";
import type { View } from "./view.ts";

/** A `floodFill` that waits for the picture under it. Compilers never see one. */
export interface PendingFlood {
  readonly kind: "pendingFlood";
  readonly name: "floodFill";
  readonly ink: Ink;
  /** The seed and the clip, in board pixels. */
  readonly x: number;
  readonly y: number;
  readonly clip: Rect;
}

/** A `floodFill` whose area has been found. */
export class FloodCommand extends BaseCommand {
  readonly #triples: Int32Array;

  constructor({ ink, x, y, clip }: PendingFlood, picture: Pixmap, view: View) {
    const triples = floodSpans(picture.pixels, picture.width, view, x, y);
    let bounds = EMPTY_RECT;
    for (let i = 0; i < triples.length; i += 3) {
      const row = triples[i];
      bounds = union(bounds, { x0: triples[i + 1], y0: row, x1: triples[i + 2], y1: row + 1 });
    }
    super("floodFill", ink, intersect(bounds, clip));
    this.#triples = triples;
  }

  get kind(): "flood" {
    return "flood";
  }

  spans(sink: SpanSink): void {
    const triples = this.#triples;
    for (let i = 0; i < triples.length; i += 3) {
      const y = triples[i];
      const x0 = Math.max(triples[i + 1], this.x0), x1 = Math.min(triples[i + 2], this.x1);
      if (y >= this.y0 && y < this.y1 && x0 < x1) sink(y, x0, x1);
    }
  }
}
