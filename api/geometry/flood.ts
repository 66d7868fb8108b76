import type { Rect } from "./rect.ts";

/** The 4-connected area of one colour around a seed, as triples y, x0, x1. */
export function floodSpans(
  pixels: Int32Array,
  stride: number,
  area: Rect,
  seedX: number,
  seedY: number,
): Int32Array {
  if (seedX < area.x0 || seedX >= area.x1 || seedY < area.y0 || seedY >= area.y1) {
    return new Int32Array(0);
  }
  const color = pixels[seedY * stride + seedX];
  const spans: number[] = [];
  // A run of one colour is taken whole, so its start is enough to remember it by.
  const taken = new Set<number>();
  const takeRunAt = (x: number, y: number): number => {
    const row = y * stride;
    let x0 = x, x1 = x + 1;
    while (x0 > area.x0 && pixels[row + x0 - 1] === color) x0--;
    while (x1 < area.x1 && pixels[row + x1] === color) x1++;
    if (!taken.has(row + x0)) spans.push(y, x0, x1);
    taken.add(row + x0);
    return x1;
  };
  takeRunAt(seedX, seedY);
  for (let next = 0; next < spans.length; next += 3) {
    for (let y = spans[next] - 1; y <= spans[next] + 1; y += 2) {
      if (y < area.y0 || y >= area.y1) continue;
      for (let x = spans[next + 1]; x < spans[next + 2]; x++) {
        if (pixels[y * stride + x] === color) x = takeRunAt(x, y);
      }
    }
  }
  return Int32Array.from(spans);
}
