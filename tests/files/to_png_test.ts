import assert from "node:assert/strict";
import { loadImage } from "../../api/images/load_image.ts";
import { toPng } from "../../api/images/to_png.ts";
import { assertImage, bytesOf, convert, imageOf, NO_IMAGEMAGICK, picture } from "./helpers.ts";

/** With `alpha`, every other colour is translucent, but not the first. */
function colors(count: number, alpha: boolean) {
  return imageOf(37, 9, (x, y) => {
    const index = (y * 37 + x) % count;
    return [index & 255, index >> 8, 7, alpha && index % 2 ? index >> 1 : 255];
  });
}

const CASES = [
  { count: 1, alpha: false, depth: 1, colorType: 3 },
  { count: 2, alpha: true, depth: 1, colorType: 3 },
  { count: 3, alpha: false, depth: 2, colorType: 3 },
  { count: 16, alpha: true, depth: 4, colorType: 3 },
  { count: 256, alpha: true, depth: 8, colorType: 3 },
  { count: 257, alpha: false, depth: 8, colorType: 2 },
  { count: 257, alpha: true, depth: 8, colorType: 6 },
];

Deno.test("toPng keeps every pixel, in the smallest form that holds the colours", async () => {
  for (const { count, alpha, depth, colorType } of CASES) {
    const file = await toPng(colors(count, alpha));
    assert.deepEqual([file[24], file[25]], [depth, colorType]);
    assertImage(await loadImage(file), colors(count, alpha));
  }
});

Deno.test("ImageMagick reads back what toPng wrote", { ignore: NO_IMAGEMAGICK }, async () => {
  for (const { count, alpha } of CASES) {
    const image = colors(count, alpha);
    assertImage({ ...image, rgba: convert(await toPng(image), "png:- -depth 8 rgba:-") }, image);
  }
});

Deno.test("toPng takes its pixels when called, from any view", async () => {
  const image = picture("rg");
  const rgba = bytesOf([9], image.rgba).subarray(1);
  const file = toPng({ ...image, rgba });
  rgba.fill(0);
  assertImage(await loadImage(await file), image);
});

Deno.test("toPng names what is wrong with its argument", async () => {
  const image = picture("rg");
  for (
    const [given, message] of [
      [undefined, /toPng: image must be { width, height, rgba }, got undefined/],
      [{ ...image, width: 0 }, /whole width and height from 1, got 0×1/],
      [{ ...image, height: 2 }, /2×2, so needs 16 bytes of rgba, got 8/],
      [{ ...image, rgba: [1, 2] }, /as rgba, got an array of 2/],
      [{ ...image, width: 20000 }, /RangeError.* the limit is/],
    ] as const
  ) await assert.rejects(toPng(given as never), message);
});
