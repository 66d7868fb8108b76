import assert from "node:assert/strict";
import { type Backend, type Image, open, type Script } from "../../mod.ts";
import { demandSameFrame } from "../../suite/frames.ts";

/** The letters of text pictures. Any other colour prints as `?`. */
const LETTERS: Readonly<Record<string, string>> = {
  "000000": ".",
  "ffffff": "#",
  "ff0000": "R",
  "00ff00": "G",
  "0000ff": "B",
  "00ffff": "C",
  "ff00ff": "M",
  "ffff00": "Y",
};

/**
 * The frame that a script leaves on a small screen, at one pixel for each of the script's. A board
 * magnifies such a screen, and this takes the middle of each block.
 */
export async function drawn(
  size: readonly [number, number],
  script: Script,
  backend: Backend | string = "reference",
): Promise<Image> {
  const g = await open(backend, { size });
  await script(g);
  await g.present();
  const frame = g.frame();
  await g.close();

  const [width, height] = size;
  if (frame.width === width && frame.height === height) return frame;
  const { screen } = await open(backend);
  const [gridX, gridY] = screen.cell ?? screen.dot;
  const scale = Math.floor(Math.min(frame.width / width, frame.height / height));
  const left = Math.floor((frame.width - width * scale) / 2 / gridX) * gridX + (scale >> 1);
  const top = Math.floor((frame.height - height * scale) / 2 / gridY) * gridY + (scale >> 1);
  return imageFrom(width, height, (x, y) => bytesAt(frame, left + x * scale, top + y * scale));
}

/** An image whose pixels are what `bytesOf` gives: red, green, blue and alpha. */
export function imageFrom(
  width: number,
  height: number,
  bytesOf: (x: number, y: number) => ArrayLike<number>,
): Image {
  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) rgba.set(bytesOf(x, y), (y * width + x) * 4);
  }
  return { width, height, rgba };
}

/** The part of an image from (left, top). */
export function crop(
  image: Image,
  left: number,
  top: number,
  width: number,
  height: number,
): Image {
  return imageFrom(width, height, (x, y) => bytesAt(image, left + x, top + y));
}

function bytesAt({ width, rgba }: Image, x: number, y: number): Image["rgba"] {
  const at = (y * width + x) * 4;
  return rgba.subarray(at, at + 4);
}

/** A pixel as `rrggbb`. */
export function colorAt(image: Image, x: number, y: number): string {
  const [red, green, blue] = bytesAt(image, x, y);
  return (red << 16 | green << 8 | blue).toString(16).padStart(6, "0");
}

/** The number of pixels that are not black. */
export function countLit({ rgba }: Image): number {
  let count = 0;
  for (let at = 0; at < rgba.length; at += 4) if (rgba[at] | rgba[at + 1] | rgba[at + 2]) count++;
  return count;
}

/** An image as text: `.` is black, `#` white, and `RGBCMY` the primaries and their mixes. */
export function pictureOf(image: Image): string[] {
  const letterAt = (x: number, y: number): string => LETTERS[colorAt(image, x, y)] ?? "?";
  return Array.from(
    { length: image.height },
    (_, y) => Array.from({ length: image.width }, (_, x) => letterAt(x, y)).join(""),
  );
}

/** Compares an image with a text picture, and prints both if they differ. */
export function assertPicture(
  image: Image,
  expected: readonly string[],
  what = "the picture",
): void {
  const actual = pictureOf(image);
  if (actual.join("\n") === expected.join("\n")) return;
  const column = Math.max("actual".length, image.width) + 3;
  const lines = Array.from({ length: Math.max(actual.length, expected.length) }, (_, y) => {
    const mark = actual[y] === expected[y] ? "" : "  <";
    return (actual[y] ?? "").padEnd(column) + (expected[y] ?? "") + mark;
  });
  assert.fail([`${what} differs:`, `${"actual".padEnd(column)}expected`, ...lines].join("\n"));
}

/** Compares two frames quickly. A failure counts the differing pixels and names the first. */
export function assertSameFrame(
  actual: Image,
  expected: Image,
  claim = "the frames should be the same",
): void {
  demandSameFrame(actual, expected, claim);
}
