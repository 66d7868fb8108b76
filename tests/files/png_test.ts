import assert from "node:assert/strict";
import { crc32, deflateSync } from "node:zlib";
import { loadImage } from "../../api/images/load_image.ts";
import { assertSurvivesMutation, seededRandom } from "../support/mutate.ts";
import {
  assertImage,
  bigEndian,
  bytesOf,
  convert,
  imageOf,
  NO_IMAGEMAGICK,
  picture,
  WHITE,
} from "./helpers.ts";

function chunk(type: string, data: ArrayLike<number>) {
  const body = bytesOf(type, data);
  return bytesOf(bigEndian(4, data.length), body, bigEndian(4, crc32(body)));
}

/** `header` is width, height, depth, colour type and interlace; `rows` include their filters. */
function png(header: number[], rows: ArrayLike<number>, ...extras: Uint8Array[]) {
  const [width, height, depth, colorType, interlace = 0] = header;
  const compressed = deflateSync(Uint8Array.from(rows));
  return bytesOf(
    bytesOf([0x89], "PNG\r\n\x1a\n"),
    chunk("IHDR", [...bigEndian(4, width, height), depth, colorType, 0, 0, interlace]),
    ...extras,
    chunk("IDAT", compressed.subarray(0, 3)),
    chunk("IDAT", compressed.subarray(3)),
    chunk("IEND", []),
  );
}

Deno.test("a 1-bit grey PNG, 13 wide, has its keyed black transparent and no slant", async () => {
  const file = png([13, 2, 1, 0], [0, 0x80, 0x08, 0, 0x40, 0x10], chunk("tRNS", [0, 0]));
  assertImage(await loadImage(file), picture("#           #", " #         # "));
});

Deno.test("a palette PNG takes alpha from a tRNS chunk shorter than its palette", async () => {
  const palette = chunk("PLTE", [0, 0, 0, 255, 0, 0, 0, 0, 255]);
  const file = png([3, 1, 2, 3], [0, 0b00_01_10_00], palette, chunk("tRNS", [0]));
  assertImage(await loadImage(file), picture(" rb"));
});

Deno.test("a 16-bit PNG's colour key is matched on all 16 bits", async () => {
  const row = [0, ...bigEndian(2, 0, 0, 0, 0, 0, 1, 0xffff, 0, 0)];
  const file = png([3, 1, 16, 2], row, chunk("tRNS", bigEndian(2, 0, 0, 0)));
  assertImage(await loadImage(file), picture(" .r"));
});

Deno.test("an interlaced PNG too small for some passes skips them", async () => {
  // Passes 1, 6 and 7 hold (0, 0), (1, 0) and the second row.
  const file = png([2, 2, 1, 0, 1], [0, 0x80, 0, 0x00, 0, 0x40]);
  assertImage(await loadImage(file), picture("#.", ".#"));
});

Deno.test("the average filter works on bytes when pixels are smaller", async () => {
  // F0 is 0 + (0 + F0) / 2 + 78, and 0F is (F0 + 0F) / 2 + 90, modulo 256.
  const file = png([16, 2, 1, 0], [0, 0xf0, 0x0f, 3, 0x78, 0x90]);
  assertImage(await loadImage(file), picture("####........####", "####........####"));
});

Deno.test("every PNG type, depth, filter and interlace reads as in ImageMagick", {
  ignore: NO_IMAGEMAGICK,
}, async () => {
  const random = seededRandom(1);
  const noise = (length: number) => Array.from({ length }, () => random(256));
  // The columns and rows of each pass of a 13×11 picture.
  const layouts = [[[13, 11]], [[2, 2], [2, 2], [4, 1], [3, 3], [7, 3], [6, 6], [13, 5]]];
  const types = [
    { type: 0, channels: 1, depths: [1, 2, 4, 8, 16] },
    { type: 2, channels: 3, depths: [8, 16] },
    { type: 3, channels: 1, depths: [1, 2, 4, 8] },
    { type: 4, channels: 2, depths: [8, 16] },
    { type: 6, channels: 4, depths: [8, 16] },
  ];
  for (const { type, channels, depths } of types) {
    for (const depth of depths) {
      for (const [interlace, passes] of layouts.entries()) {
        const data = passes.flatMap(([columns, rows]) =>
          noise(rows).flatMap((
            _,
            y,
          ) => [y % 5, ...noise(Math.ceil(columns * channels * depth / 8))])
        );
        const extras = type === 3 ? [chunk("PLTE", noise(3 << depth))] : [];
        const file = png([13, 11, depth, type, interlace], data, ...extras);
        const rgba = convert(file, "png:- -depth 8 rgba:-");
        assertImage(await loadImage(file), { width: 13, height: 11, rgba }, depth === 16 ? 1 : 0);
      }
    }
  }
});

Deno.test("a PNG's surplus data and damaged comments are ignored", async () => {
  const comment = chunk("tEXt", bytesOf("a\0b")).with(8, 0);
  const file = bytesOf(png([1, 1, 8, 0], new Uint8Array(1 << 20).with(1, 255), comment), "tail");
  assertImage(await loadImage(file), imageOf(1, 1, () => WHITE));
});

Deno.test("a fault in a PNG is named", async () => {
  const sound = png([1, 1, 8, 0], [0, 0]);
  for (
    const [file, message] of [
      [png([1, 2, 8, 0], [0, 0]), /PNG image is cut short in its pixel data/],
      [png([1, 1, 8, 0], [5, 0]), /unknown filter 5/],
      [png([1, 1, 3, 0], [0, 0]), /colour type 0 cannot have 3 bits/],
      [png([1, 1, 8, 3], [0, 0]), /no PLTE chunk/],
      [png([1, 1, 8, 3], [0, 1], chunk("PLTE", [0, 0, 0])), /colour 1, but the palette holds 1/],
      [png([0, 1, 8, 0], []), /0×1, so has no pixels/],
      [png([60000, 60000, 8, 0], []), /RangeError: PNG image is 60000×60000; the limit/],
      [sound.with(41, 0), /IDAT chunk has a wrong checksum/],
      [sound.filter((_, at) => at !== 4), /line ends were changed/],
    ] as const
  ) await assert.rejects(loadImage(file), message);
});

Deno.test("a PNG with sound checksums over damaged content gets a clear error", async () => {
  const palette = chunk("PLTE", [0, 0, 0, 255, 0, 0]);
  const load = (bytes: Uint8Array) =>
    loadImage(png([...bytes.subarray(0, 5)], bytes.subarray(5), palette));
  await assertSurvivesMutation(bytesOf([9, 2, 1, 3, 0, 1, 1, 2, 4, 3, 4]), load, /^PNG image/);
});
