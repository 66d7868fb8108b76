import { rgb } from "../color.ts";
import type { Indexed } from "./index_colors.ts";

/** The part of gifenc that we use; it has no types of its own. */
interface Gifenc {
  quantize(rgba: Uint8Array, colors: number, options: { format: string }): number[][];
  applyPalette(rgba: Uint8Array, palette: number[][]): Uint8Array;
}

/** gifenc's time grows with the square of its filled bins, so past this it gets coarser ones. */
const MAX_FINE_BINS = 4096;
const RGB565_BITS = 0xf8fcf8;

/** Reduces opaque pixels to 256 colours or fewer, without dithering. */
export async function quantise(pixels: Int32Array): Promise<Indexed> {
  const library = await import("gifenc") as unknown as Gifenc | { default: Gifenc };
  // Runtimes put a CommonJS module's exports under `default`; bundlers do not.
  const { quantize, applyPalette } = "quantize" in library ? library : library.default;
  // gifenc reads the whole buffer behind a view, so it gets one of its own.
  const rgba = new Uint8Array(pixels.slice().buffer);
  const palette = quantize(rgba, 256, { format: fitsFineBins(pixels) ? "rgb565" : "rgb444" });
  return {
    palette: palette.map(([red, green, blue]) => rgb(red, green, blue)),
    indices: applyPalette(rgba, palette),
  };
}

function fitsFineBins(pixels: Int32Array): boolean {
  const bins = new Set<number>();
  return pixels.every((color) => bins.add(color & RGB565_BITS).size <= MAX_FINE_BINS);
}
