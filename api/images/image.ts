/**
 * Pixels row by row from the top left, four bytes each. Alpha below 128 is transparent.
 * @example
 * ```ts
 * import { type Image, open } from "rasterloom";
 *
 * const red: Image = { width: 1, height: 1, rgba: Uint8Array.of(255, 0, 0, 255) };
 * (await open("reference")).image(0, 0, red, { size: [64, 64] });
 * ```
 */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array | Uint8ClampedArray;
}

/**
 * An image that fits `ImageData` as it is: what a monitor shows, or a decoded file.
 * @example
 * ```ts
 * import { type Frame, open } from "rasterloom";
 *
 * const { width, height, rgba }: Frame = (await open("ft1024")).frame();
 * console.assert(rgba.length === 4 * width * height);
 * ```
 */
export interface Frame extends Image {
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
}

const MAX_IMAGE_SIDE = 16_384;
const MAX_IMAGE_PIXELS = 64 * 1024 * 1024;

/** Refuses an oversized image. Call it with a header's figures, before allocating. */
export function checkImageSize(what: string, width: number, height: number): void {
  if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE || width * height > MAX_IMAGE_PIXELS) {
    throw new RangeError(
      `${what} is ${width}×${height}; the limit is 16,384 a side and 64 megapixels`,
    );
  }
}

/** Views packed colours as a frame, without copying. */
export function frameOf(width: number, height: number, pixels: Int32Array<ArrayBuffer>): Frame {
  const rgba = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  return { width, height, rgba };
}

/** Views an image as packed colours. It copies only bytes that do not start on a word. */
export function pixelsOf({ width, height, rgba }: Image): Int32Array {
  const aligned = rgba.byteOffset % 4 === 0 ? rgba : new Uint8Array(rgba);
  return new Int32Array(aligned.buffer, aligned.byteOffset, width * height);
}
