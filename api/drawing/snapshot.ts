import { isEmpty, type Rect } from "../geometry/rect.ts";
import type { Image } from "../images/image.ts";
import { blankPixmap, cropImage, magnify, type Pixmap, samePixels } from "../images/pixmap.ts";
import { resample } from "../images/resample.ts";

const NO_PIXELS = blankPixmap(0, 0);

/**
 * Copies images as calls are made, so that a script may change them afterwards. An image drawn
 * again unchanged gives the same pixmap, which saves memory and lets compilers recognise it.
 */
export class Snapshots {
  readonly #scale: number;
  readonly #latest = new WeakMap<Image["rgba"], Pixmap>();

  /** `scale` is the number of board pixels to one of the script's. */
  constructor(scale: number) {
    this.#scale = scale;
  }

  /** The given part of `image` resized to width × height, at the board's scale. */
  take(image: Image, width: number, height: number, part: Rect): Pixmap {
    if (isEmpty(part) || image.rgba.length === 0) return NO_PIXELS;
    const asItIs = width === image.width && height === image.height;
    const copy = asItIs ? cropImage(image, part) : resample(image, width, height, part);
    const pixmap = magnify(copy, this.#scale), latest = this.#latest.get(image.rgba);
    if (latest !== undefined && samePixels(latest, pixmap)) return latest;
    this.#latest.set(image.rgba, pixmap);
    return pixmap;
  }
}
