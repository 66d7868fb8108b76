import type { Image } from "../../mod.ts";

/** The source pixels, from `first` on, that make one target pixel, and their shares of it. */
interface Taps {
  readonly first: number;
  readonly weights: readonly number[];
}

const LIGHT_STEPS = 16_383;

const LIGHT_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) => {
  const value = byte / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

const BYTE_OF_LIGHT = Uint8Array.from({ length: LIGHT_STEPS + 1 }, (_, step) => {
  const light = step / LIGHT_STEPS;
  return Math.round(
    255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055),
  );
});

/**
 * Resizes a frame without moiré. A whole-number zoom repeats pixels. Any other takes each dot as a
 * sharp rectangle and averages its light under a tent: the nearest pixel, or even a plain average,
 * lets a dither beat against the new grid.
 */
export function resample(image: Image, width: number, height: number): Image {
  if (width === image.width && height === image.height) return image;
  const columns = tapsFor(image.width, width);
  const rgba = new Uint8ClampedArray(width * height * 4).fill(255);
  const row = new Float32Array(image.width * 4);
  for (const [y, taps] of tapsFor(image.height, height).entries()) {
    blendRows(image, taps, row);
    for (let x = 0; x < width; x++) {
      const { first, weights } = columns[x];
      for (let channel = 0; channel < 3; channel++) {
        let light = 0;
        for (let i = 0; i < weights.length; i++) {
          light += weights[i] * row[(first + i) * 4 + channel];
        }
        rgba[(y * width + x) * 4 + channel] = BYTE_OF_LIGHT[Math.round(light * LIGHT_STEPS)];
      }
    }
  }
  return { width, height, rgba };
}

function blendRows({ rgba }: Image, { first, weights }: Taps, row: Float32Array): void {
  row.fill(0);
  for (const [index, weight] of weights.entries()) {
    const start = (first + index) * row.length;
    for (let i = 0; i < row.length; i++) row[i] += weight * LIGHT_OF_BYTE[rgba[start + i]];
  }
}

function tapsFor(sourceLength: number, targetLength: number): Taps[] {
  const zoom = targetLength / sourceLength;
  return Array.from({ length: targetLength }, (_, target) => {
    if (Number.isInteger(zoom)) return { first: Math.floor(target / zoom), weights: [1] };
    const centre = target + 0.5;
    const first = Math.max(0, Math.floor((centre - 1) / zoom));
    const end = Math.min(sourceLength, Math.ceil((centre + 1) / zoom));
    const areaBefore = (source: number): number => tentArea(source * zoom - centre);
    const whole = areaBefore(end) - areaBefore(first);
    const weights = Array.from(
      { length: end - first },
      (_, i) => (areaBefore(first + i + 1) - areaBefore(first + i)) / whole,
    );
    return { first, weights };
  });
}

/** The area left of `x` under a tent that stands from −1 to 1. */
function tentArea(x: number): number {
  const tail = Math.max(0, 1 - Math.abs(x)) ** 2 / 2;
  return x < 0 ? tail : 1 - tail;
}
