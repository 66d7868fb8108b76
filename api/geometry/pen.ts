import type { Mask } from "./mask.ts";
import type { Rect, SpanSink } from "./rect.ts";

/** How an outline is stroked. */
export interface Pen {
  readonly width: number;
  /** Pixels on, then off. */
  readonly dash?: readonly [number, number];
}

export const THIN_PEN: Pen = { width: 1 };

/** The pixels that the pen can cover from within `rect`. */
export function penReach(rect: Rect, { width }: Pen): Rect {
  const before = (width - 1) >> 1, after = width >> 1;
  return { x0: rect.x0 - before, y0: rect.y0 - before, x1: rect.x1 + after, y1: rect.y1 + after };
}

/** The pixels from which the pen can reach into `window`. */
export function penSources(window: Rect, { width }: Pen): Rect {
  const before = width >> 1, after = (width - 1) >> 1;
  const { x0, y0, x1, y1 } = window;
  return { x0: x0 - before, y0: y0 - before, x1: x1 + after, y1: y1 + after };
}

/** A sink that stamps the pen's square on each pixel of a thin outline. */
export function stamping(mask: Mask, { width }: Pen): SpanSink {
  if (width === 1) return mask.add;
  const before = (width - 1) >> 1, after = width >> 1;
  return (y, x0, x1) => {
    for (let row = y - before; row <= y + after; row++) mask.add(row, x0 - before, x1 + after);
  };
}

/** A sink that leaves out the dashes' gaps. `stepAt` counts pixels along the outline. */
export function dashing(
  sink: SpanSink,
  { dash }: Pen,
  stepAt: (x: number, y: number) => number,
): SpanSink {
  if (dash === undefined) return sink;
  const [on, off] = dash;
  return filtering(sink, (x, y) => stepAt(x, y) % (on + off) < on);
}

/** A sink that passes on only the pixels that `keeps` accepts. */
export function filtering(sink: SpanSink, keeps: (x: number, y: number) => boolean): SpanSink {
  return (y, x0, x1) => {
    let start = x0;
    for (let x = x0; x < x1; x++) {
      if (keeps(x, y)) continue;
      if (start < x) sink(y, start, x);
      start = x + 1;
    }
    if (start < x1) sink(y, start, x1);
  };
}
