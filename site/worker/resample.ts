import type { Frame } from "../../mod.ts";

export const OPAQUE = 0xff << 24;

const LEVELS = 4095;
const LIGHT = Float32Array.from({ length: 256 }, (_, byte) => {
  const value = byte / 255;
  return LEVELS * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
});
const ENCODED = Uint8Array.from({ length: LEVELS + 2 }, (_, level) => {
  const light = Math.min(1, level / LEVELS);
  return Math.round(
    255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055),
  );
});

export function pixelsOf({ rgba, width, height }: Frame): Int32Array {
  return new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
}

/** Fresh memory is slow in a browser, so every result is made in the same. */
let scratch = new Uint8ClampedArray(0);

/**
 * Gives each new pixel the mean light of the area that it covers, so that a dither keeps its tone
 * and makes no moiré. The result lasts until the next call.
 */
export function resample(frame: Frame, width: number, height: number): Frame {
  if (scratch.length !== width * height * 4) scratch = new Uint8ClampedArray(width * height * 4);
  const result = { width, height, rgba: scratch };
  const source = pixelsOf(frame), target = pixelsOf(result);
  const sums = new Float32Array(3 * (width + 1)), rows = frame.height / height;
  for (let y = 0; y < height; y++) {
    const top = y * rows, bottom = Math.min(top + rows, frame.height);
    for (let row = Math.floor(top); row < bottom; row++) {
      const weight = (Math.min(bottom, row + 1) - Math.max(top, row)) / rows;
      addRow(source.subarray(row * frame.width, (row + 1) * frame.width), weight, sums, width);
    }
    encodeRow(sums, target.subarray(y * width, (y + 1) * width));
    sums.fill(0);
  }
  return result;
}

/** It works in runs of one colour, and passes over black, which is most of most frames. */
function addRow(row: Int32Array, weight: number, sums: Float32Array, width: number): void {
  const { length } = row, scale = width / length;
  for (let start = 0, end = 0; start < length; start = end) {
    const color = row[start];
    while (end < length && row[end] === color) end++;
    if ((color & 0xffffff) === 0) continue;
    const red = weight * LIGHT[color & 0xff], green = weight * LIGHT[color >> 8 & 0xff];
    const blue = weight * LIGHT[color >> 16 & 0xff], right = end * scale;
    for (let left = start * scale, x = left | 0; left < right; left = ++x) {
      const share = (right < x + 1 ? right : x + 1) - left;
      sums[3 * x] += share * red;
      sums[3 * x + 1] += share * green;
      sums[3 * x + 2] += share * blue;
    }
  }
}

function encodeRow(sums: Float32Array, row: Int32Array): void {
  row.fill(OPAQUE);
  for (let x = 0, at = 0; x < row.length; x++, at += 3) {
    const red = sums[at], green = sums[at + 1], blue = sums[at + 2];
    if (red + green + blue === 0) continue;
    row[x] = OPAQUE | ENCODED[blue + 0.5 | 0] << 16 | ENCODED[green + 0.5 | 0] << 8 |
      ENCODED[red + 0.5 | 0];
  }
}
