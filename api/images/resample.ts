import { BLACK, blueOf, channelOfLight, greenOf, LINEAR_LIGHT, redOf, rgb } from "../color.ts";
import type { Rect } from "../geometry/rect.ts";
import { type Image, pixelsOf } from "./image.ts";
import { blankPixmap, type Pixmap } from "./pixmap.ts";

/** The stretch of source, in source pixels, that makes one pixel of the result. */
type Footprint = readonly [from: number, to: number];

/** One part of an image resized to width × height. Shrinking averages light; growing repeats. */
export function resample(image: Image, width: number, height: number, part: Rect): Pixmap {
  const source = pixelsOf(image), result = blankPixmap(part.x1 - part.x0, part.y1 - part.y0);
  const columns = footprints(image.width, width, part.x0, part.x1);
  const grows = width >= image.width && height >= image.height;
  let to = 0;
  for (const rows of footprints(image.height, height, part.y0, part.y1)) {
    for (const column of columns) {
      const nearest = grows ? source[rows[0] * image.width + column[0]] : 0;
      if (nearest < 0) result.pixels[to] = nearest | BLACK;
      else if (!grows) result.pixels[to] = average(source, image.width, column, rows);
      to++;
    }
  }
  return result;
}

function footprints(sourceSize: number, size: number, first: number, end: number): Footprint[] {
  return Array.from({ length: end - first }, (_, i): Footprint => {
    const at = first + i;
    if (size < sourceSize) return [at * sourceSize / size, (at + 1) * sourceSize / size];
    const nearest = Math.floor((at + 0.5) * sourceSize / size);
    return [nearest, nearest + 1];
  });
}

function average(source: Int32Array, stride: number, columns: Footprint, rows: Footprint): number {
  const [left, right] = columns, [top, bottom] = rows;
  let red = 0, green = 0, blue = 0, opaque = 0;
  for (let y = Math.floor(top); y < bottom; y++) {
    const rowWeight = Math.min(y + 1, bottom) - Math.max(y, top);
    for (let x = Math.floor(left); x < right; x++) {
      const pixel = source[y * stride + x];
      if (pixel >= 0) continue;
      const weight = rowWeight * (Math.min(x + 1, right) - Math.max(x, left));
      red += weight * LINEAR_LIGHT[redOf(pixel)];
      green += weight * LINEAR_LIGHT[greenOf(pixel)];
      blue += weight * LINEAR_LIGHT[blueOf(pixel)];
      opaque += weight;
    }
  }
  if (2 * opaque < (right - left) * (bottom - top)) return 0;
  return rgb(
    channelOfLight(red / opaque),
    channelOfLight(green / opaque),
    channelOfLight(blue / opaque),
  );
}
