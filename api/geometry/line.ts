import type { Rect, SpanSink } from "./rect.ts";

/**
 * Bresenham's line, entered at the window's edge rather than at its end, so that time follows what
 * is visible. A tie takes the smaller coordinate, which makes both directions draw alike.
 */
export function lineSpans(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  window: Rect,
  sink: SpanSink,
): void {
  if (Math.abs(x1 - x0) >= Math.abs(y1 - y0)) {
    if (x0 <= x1) flatSpans(x0, y0, x1 - x0, y1 - y0, window, sink);
    else flatSpans(x1, y1, x0 - x1, y0 - y1, window, sink);
  } else if (y0 < y1) steepSpans(x0, y0, x1 - x0, y1 - y0, window, sink);
  else steepSpans(x1, y1, x0 - x1, y0 - y1, window, sink);
}

function flatSpans(x0: number, y0: number, dx: number, dy: number, window: Rect, sink: SpanSink) {
  const first = Math.max(x0, window.x0), end = Math.min(x0 + dx + 1, window.x1);
  if (first >= end) return;
  let [y, error] = dy === 0 ? [0, 0] : enter(first - x0, dx, dy);
  let start = first;
  y += y0;
  for (let x = first + 1; x < end && dy !== 0; x++) {
    error += 2 * dy;
    if (error >= 0 && error < 2 * dx) continue;
    if (y >= window.y0 && y < window.y1) sink(y, start, x);
    start = x;
    y += dy < 0 ? -1 : 1;
    error += dy < 0 ? 2 * dx : -2 * dx;
  }
  if (y >= window.y0 && y < window.y1) sink(y, start, end);
}

function steepSpans(x0: number, y0: number, dx: number, dy: number, window: Rect, sink: SpanSink) {
  const first = Math.max(y0, window.y0), end = Math.min(y0 + dy + 1, window.y1);
  if (first >= end) return;
  let [x, error] = enter(first - y0, dy, dx);
  x += x0;
  for (let y = first; y < end; y++) {
    if (x >= window.x0 && x < window.x1) sink(y, x, x + 1);
    error += 2 * dx;
    if (error >= 0 && error < 2 * dy) continue;
    x += dx < 0 ? -1 : 1;
    error += dx < 0 ? 2 * dy : -2 * dy;
  }
}

/** The offset on the short axis after `steps`, and the error term there (0 … 2·long − 1). */
function enter(steps: number, long: number, short: number): [number, number] {
  if (steps === 0) return [0, long - 1];
  // The product can reach 2⁶⁵, past what a double holds exactly.
  const divisor = BigInt(2 * long);
  const dividend = BigInt(steps) * BigInt(2 * short) + BigInt(long - 1);
  const error = (dividend % divisor + divisor) % divisor;
  return [Number((dividend - error) / divisor), Number(error)];
}
