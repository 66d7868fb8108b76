import type { Rect } from "../geometry/rect.ts";
import { bitAt } from "./survey.ts";

/** Counts a plane's bits in any rectangle in constant time, from a table made at the first call. */
export function counter(
  width: number,
  height: number,
  plane: () => Int32Array,
): (rect: Rect) => number {
  const stride = width + 1;
  let table: Int32Array | undefined;
  const build = (): Int32Array => {
    const bits = plane(), sums = new Int32Array(stride * (height + 1));
    for (let y = 0; y < height; y++) {
      for (let x = 0, row = 0; x < width; x++) {
        row += bitAt(bits, y * width + x);
        sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + row;
      }
    }
    return sums;
  };
  return ({ x0, y0, x1, y1 }) => {
    const sums = table ??= build();
    return sums[y1 * stride + x1] - sums[y0 * stride + x1] - sums[y1 * stride + x0] +
      sums[y0 * stride + x0];
  };
}

/** How many of the rectangles cover each pixel, in a time that does not depend on their sizes. */
export function coverage(width: number, height: number, rects: readonly Rect[]): Int32Array {
  const counts = new Int32Array(width * height);
  const mark = (x: number, y: number, step: number) => {
    if (x < width && y < height) counts[y * width + x] += step;
  };
  for (const { x0, y0, x1, y1 } of rects) {
    mark(x0, y0, 1);
    mark(x1, y0, -1);
    mark(x0, y1, -1);
    mark(x1, y1, 1);
  }
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0, row = 0; x < width; x++, at++) {
      row += counts[at];
      counts[at] = row + (y === 0 ? 0 : counts[at - width]);
    }
  }
  return counts;
}
