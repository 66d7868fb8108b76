import type { Color } from "../color.ts";

/** Pixels as places in a palette. */
export interface Indexed {
  readonly palette: readonly Color[];
  readonly indices: Uint8Array;
}

/** Indexes pixels exactly, or gives `undefined` if they have more than 256 colours. */
export function indexColors(pixels: Int32Array): Indexed | undefined {
  const places = new Map<Color, number>();
  const indices = new Uint8Array(pixels.length);
  let index = 0;
  for (let at = 0; at < pixels.length; at++) {
    const color = pixels[at];
    if (at === 0 || color !== pixels[at - 1]) {
      index = places.get(color) ?? places.size;
      if (index === 256) return undefined;
      if (index === places.size) places.set(color, index);
    }
    indices[at] = index;
  }
  return { palette: [...places.keys()], indices };
}
