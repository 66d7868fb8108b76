import { show } from "../support/wording.ts";
import { checkImageSize, type Image } from "./image.ts";

/** Checks an image that is to be written to a file. `what` names it, as in "toPng: image". */
export function checkImage(what: string, image: unknown): asserts image is Image {
  if (typeof image !== "object" || image === null || !("rgba" in image)) {
    throw new TypeError(`${what} must be { width, height, rgba }, got ${show(image)}`);
  }
  const { width, height, rgba } = image as Image;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new RangeError(
      `${what} needs a whole width and height from 1, got ${show(width)}×${show(height)}`,
    );
  }
  checkImageSize(what, width, height);
  if (!(rgba instanceof Uint8Array || rgba instanceof Uint8ClampedArray)) {
    throw new TypeError(
      `${what} needs a Uint8Array or Uint8ClampedArray as rgba, got ${show(rgba)}`,
    );
  }
  const needed = 4 * width * height;
  if (rgba.length !== needed) {
    throw new RangeError(
      `${what} is ${width}×${height}, so needs ${needed} bytes of rgba, got ${rgba.length}`,
    );
  }
}
