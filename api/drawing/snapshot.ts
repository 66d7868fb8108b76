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
  readonly #copies = new WeakMap<Image["rgba"], Uint8Array>();

  /** `scale` is the number of board pixels to one of the script's. */
  constructor(scale: number) {
    this.#scale = scale;
  }

  /** All of `image`, at its own size. */
  copy({ width, height, rgba }: Image): Image {
    let copy = this.#copies.get(rgba);
    if (copy === undefined || !sameBytes(copy, rgba)) {
      this.#copies.set(rgba, copy = new Uint8Array(rgba));
    }
    return { width, height, rgba: copy };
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

function sameBytes(a: Image["rgba"], b: Image["rgba"]): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}
