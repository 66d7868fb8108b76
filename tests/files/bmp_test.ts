import assert from "node:assert/strict";
import { loadImage } from "../../api/images/load_image.ts";
import { assertSurvivesMutation } from "../support/mutate.ts";
import { assertImage, bytesOf, littleEndian, picture } from "./helpers.ts";

/** Black, red, lime and blue. */
const PALETTE = littleEndian(4, 0, 0xff0000, 0x00ff00, 0x0000ff);

function withFileHeader(header: number[], data: number[]) {
  const offset = 14 + header.length;
  return bytesOf("BM", littleEndian(4, offset + data.length, 0, offset), header, data);
}

function bmp([width, height, bits, compression]: number[], table: number[], data: number[]) {
  return withFileHeader([
    ...littleEndian(4, 40, width, height),
    ...littleEndian(2, 1, bits),
    ...littleEndian(4, compression, 0, 0, 0, 0, 0),
    ...table,
  ], data);
}

const ALPHA_MASKS = littleEndian(4, 0xff000000, 0xff0000, 0xff00, 0xff);
const OS2_HEADER = [...littleEndian(4, 12), ...littleEndian(2, 2, 1, 1, 1), 0, 0, 255, 255, 0, 0];

const CASES: Record<string, [Uint8Array, string[]]> = {
  "1 bit, bottom row first": [
    bmp([3, 2, 1, 0], PALETTE.slice(0, 8), [0x80, 0, 0, 0, 0x60, 0, 0, 0]),
    [".rr", "r.."],
  ],
  "4 bits, top row first": [
    bmp([3, -2, 4, 0], PALETTE, [0x12, 0x30, 0, 0, 0x00, 0x10, 0, 0]),
    ["rgb", "..r"],
  ],
  "16 bits": [bmp([2, 1, 16, 0], [], littleEndian(2, 0x7fff, 0x03e0)), ["#g"]],
  "24 bits": [bmp([1, 2, 24, 0], [], [255, 0, 0, 0, 0, 0, 255, 0]), ["r", "b"]],
  "32 bits and a tail": [bmp([1, 1, 32, 0], [], littleEndian(4, 0xff0000, 7, 7)), ["r"]],
  "an alpha mask": [bmp([2, 1, 32, 6], ALPHA_MASKS, littleEndian(4, 0xff0000ff, 0)), ["r "]],
  "an unused alpha mask": [bmp([2, 1, 32, 6], ALPHA_MASKS, littleEndian(4, 0xff00, 0)), ["b."]],
  "an OS/2 header": [withFileHeader(OS2_HEADER, [0x40, 0, 0, 0]), ["rb"]],
  "RLE8 runs, literals and a move": [
    bmp([5, 3, 8, 1], PALETTE, [2, 1, 0, 3, 2, 3, 2, 0, 0, 0, 0, 2, 3, 1, 1, 3, 0, 1]),
    ["   b ", "     ", "rrgbg"],
  ],
  "RLE4 runs and literals": [
    bmp([5, 2, 4, 2], PALETTE, [6, 0x12, 0, 0, 0, 5, 0x32, 0x10, 0x30, 0, 0, 1]),
    ["bgr.b", "rgrgr"],
  ],
};

for (const [name, [file, rows]] of Object.entries(CASES)) {
  Deno.test(`a BMP with ${name} decodes, and gets a clear error when damaged`, async () => {
    assertImage(await loadImage(file), picture(...rows));
    await assertSurvivesMutation(file, loadImage, /^(BMP|unknown) image|is empty/, { count: 200 });
  });
}

Deno.test("a fault in a BMP is named", async () => {
  for (
    const [file, message] of [
      [bmp([1e5, -1e5, 8, 1], PALETTE, [0, 1]), /RangeError: BMP image is 100000×100000/],
      [bmp([8000, 8000, 24, 0], [], [0]), /BMP image is cut short in its pixel data/],
      [bmp([1, 1, 8, 0], PALETTE, [4, 0, 0, 0]), /colour 4, but the palette holds 4/],
      [bmp([1, 1, 0, 4], [], [0]), /uses JPEG compression/],
      [bmp([1, 1, 7, 0], [], [0]), /uses 7 bits a pixel/],
    ] as const
  ) await assert.rejects(loadImage(file), message);
});
