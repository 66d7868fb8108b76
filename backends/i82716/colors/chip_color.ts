/** The chip's 4,096 colours. */
import { blueOf, type Color, greenOf, redOf, rgb, TRANSPARENT } from "../../../api/color.ts";
import type { Pixmap } from "../../../api/images/pixmap.ts";

/** Four bits each of red, green and blue: 0xRGB. */
export type Shade = number;

export const SHADES = 4096;
export const PALETTE_SIZE = 16;
/** A 2 bpp bitmap reaches four indices. The compiler uses 0–3, which hold the background. */
export const LOW_INDICES = 4;
export const NO_SHADE: Shade = -1;

/** The nearest shade to three channels of 0–255. */
export function shadeOfChannels(red: number, green: number, blue: number): Shade {
  return (red + 8) / 17 << 8 | (green + 8) / 17 << 4 | (blue + 8) / 17;
}

export function shadeOf(color: Color): Shade {
  return shadeOfChannels(redOf(color), greenOf(color), blueOf(color));
}

export function colorOf(shade: Shade): Color {
  return rgb(17 * (shade >> 8), 17 * (shade >> 4 & 15), 17 * (shade & 15));
}

export function isChipColor(color: Color): boolean {
  return ((color ^ color >> 4) & 0x0f0f0f) === 0;
}

/** A squared distance, weighted roughly as the eye weighs the channels. */
export function distance(a: Shade, b: Shade): number {
  const red = (a >> 8) - (b >> 8), green = (a >> 4 & 15) - (b >> 4 & 15);
  const blue = (a & 15) - (b & 15);
  return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/** The place in `shades` of the nearest to `shade`. */
export function nearestIn(shades: readonly Shade[], shade: Shade): number {
  let best = 0, least = Infinity;
  for (let place = 0; place < shades.length; place++) {
    const gap = shades[place] === NO_SHADE ? Infinity : distance(shades[place], shade);
    if (gap < least) {
      least = gap;
      best = place;
    }
  }
  return best;
}

export function shadesIn(counts: Int32Array): Shade[] {
  const shades: Shade[] = [];
  for (let shade = 0; shade < SHADES; shade++) if (counts[shade] > 0) shades.push(shade);
  return shades;
}

/** The shades of some opaque pixels, or `undefined` as soon as they outnumber the palette. */
export function fewShades(pixels: Int32Array): Shade[] | undefined {
  const shades = new Set<Shade>();
  for (let at = 0, last = TRANSPARENT; at < pixels.length; at++) {
    if (pixels[at] === last) continue;
    last = pixels[at];
    if (shades.add(shadeOf(last)).size > PALETTE_SIZE) return undefined;
  }
  return [...shades];
}

/** What colours a pixmap has. */
export interface Tally {
  readonly counts: ReadonlyMap<Shade, number>;
  /** True if it has a colour that is not one of the chip's. */
  readonly rounded: boolean;
  /** True if it has more than sixteen colours before they are rounded, and so is worth dithering. */
  readonly shaded: boolean;
}

const tallies = new WeakMap<Pixmap, Tally>();

export function tallyOf(pixmap: Pixmap): Tally {
  let tally = tallies.get(pixmap);
  if (tally === undefined) {
    const histogram = new Int32Array(SHADES), colors = new Set<Color>();
    for (const color of pixmap.pixels) {
      if (color === TRANSPARENT) continue;
      histogram[shadeOf(color)]++;
      if (colors.size <= PALETTE_SIZE) colors.add(color);
    }
    const counts = new Map(shadesIn(histogram).map((shade) => [shade, histogram[shade]]));
    const rounded = !pixmap.pixels.every(isChipColor);
    tallies.set(pixmap, tally = { counts, rounded, shaded: colors.size > PALETTE_SIZE });
  }
  return tally;
}
