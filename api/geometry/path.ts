import { lineSpans } from "./line.ts";
import { Mask } from "./mask.ts";
import { dashing, type Pen, penSources, stamping } from "./pen.ts";
import { EMPTY_RECT, type Rect, type SpanSink } from "./rect.ts";

/** Straight lines through whole-pixel points, stored as x, y, x, y, …. */
export type Points = readonly number[];

export function pathBounds(points: Points): Rect {
  if (points.length === 0) return EMPTY_RECT;
  let x0 = points[0], y0 = points[1], x1 = x0, y1 = y0;
  for (let i = 2; i < points.length; i += 2) {
    x0 = Math.min(x0, points[i]);
    x1 = Math.max(x1, points[i]);
    y0 = Math.min(y0, points[i + 1]);
    y1 = Math.max(y1, points[i + 1]);
  }
  return { x0, y0, x1: x1 + 1, y1: y1 + 1 };
}

export function strokePath(
  points: Points,
  closed: boolean,
  pen: Pen,
  window: Rect,
  sink: SpanSink,
): void {
  if (points.length === 4 && !closed && pen.width === 1 && pen.dash === undefined) {
    lineSpans(points[0], points[1], points[2], points[3], window, sink);
    return;
  }
  Mask.spans(window, sink, (mask) => {
    const stamp = stamping(mask, pen), sources = penSources(window, pen);
    const period = pen.dash ? pen.dash[0] + pen.dash[1] : 1;
    let phase = 0;
    forEachSide(points, closed, (x0, y0, x1, y1) => {
      const stepAt = (x: number, y: number) => phase + Math.max(Math.abs(x - x0), Math.abs(y - y0));
      lineSpans(x0, y0, x1, y1, sources, dashing(stamp, pen, stepAt));
      phase = stepAt(x1, y1) % period;
    });
  });
}

/** The even-odd inside, plus the outline. */
export function fillPath(points: Points, window: Rect, sink: SpanSink): void {
  Mask.spans(window, sink, (mask) => {
    forEachSide(points, true, (x0, y0, x1, y1) => {
      const end = Math.min(Math.max(y0, y1), window.y1);
      for (let y = Math.max(Math.min(y0, y1), window.y0); y < end; y++) {
        // Rounding can misplace only a pixel that lies on the side, and the outline covers it.
        mask.toggle(y, Math.ceil(x0 + (y - y0) * (x1 - x0) / (y1 - y0)), window.x1);
      }
    });
    forEachSide(points, true, (x0, y0, x1, y1) => lineSpans(x0, y0, x1, y1, window, mask.add));
  });
}

function forEachSide(
  points: Points,
  closed: boolean,
  visit: (x0: number, y0: number, x1: number, y1: number) => void,
): void {
  const last = points.length - 2;
  for (let i = 0; i < last; i += 2) visit(points[i], points[i + 1], points[i + 2], points[i + 3]);
  if (last === 0 || (closed && last > 0)) {
    visit(points[last], points[last + 1], points[0], points[1]);
  }
}
