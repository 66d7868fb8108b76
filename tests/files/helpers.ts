import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";
import type { Glyph } from "../../api/fonts/font.ts";
import type { Image } from "../../api/images/image.ts";

export const RED = [255, 0, 0, 255];
export const LIME = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];

const LETTERS: Record<string, number[]> = {
  r: RED,
  g: LIME,
  b: BLUE,
  "#": WHITE,
  ".": BLACK,
  " ": CLEAR,
};

export function fixture(name: string): Uint8Array {
  return Deno.readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url));
}

/** Joins text (as UTF-8) and bytes. */
export function bytesOf(...parts: (string | ArrayLike<number>)[]): Uint8Array<ArrayBuffer> {
  const buffers = parts.map((part) =>
    typeof part === "string" ? Buffer.from(part) : Uint8Array.from(part)
  );
  return new Uint8Array(Buffer.concat(buffers));
}

export function littleEndian(size: number, ...values: number[]): number[] {
  return values.flatMap((value) => Array.from({ length: size }, (_, at) => value >> 8 * at & 0xff));
}

export function bigEndian(size: number, ...values: number[]): number[] {
  return values.flatMap((value) => littleEndian(size, value).reverse());
}

export function imageOf(
  width: number,
  height: number,
  colorAt: (x: number, y: number) => number[],
): Image {
  const rgba = new Uint8Array(4 * width * height);
  for (let at = 0; at < width * height; at++) {
    rgba.set(colorAt(at % width, Math.floor(at / width)), 4 * at);
  }
  return { width, height, rgba };
}

/** An image from rows of r, g, b, # (white), . (black) and space (transparent). */
export function picture(...rows: string[]): Image {
  return imageOf(rows[0].length, rows.length, (x, y) => LETTERS[rows[y][x]]);
}

/** What the `quarters` fixtures show, or the same with other corners, row by row. */
export function quarters(width = 40, height = 20, corners = "rgb#"): Image {
  return imageOf(
    width,
    height,
    (x, y) => LETTERS[corners[(y < height / 2 ? 0 : 2) + (x < width / 2 ? 0 : 1)]],
  );
}

export function assertImage(actual: Image, expected: Image, tolerance = 0): void {
  assert.deepEqual([actual.width, actual.height], [expected.width, expected.height]);
  assert.equal(actual.rgba.length, expected.rgba.length);
  const wrong = expected.rgba.findIndex((byte, at) => Math.abs(byte - actual.rgba[at]) > tolerance);
  if (wrong < 0) return;
  const at = wrong >> 2;
  const [got, wanted] = [actual, expected].map(({ rgba }) => rgba.slice(4 * at, 4 * at + 4).join());
  const place = `(${at % actual.width}, ${Math.floor(at / actual.width)})`;
  assert.fail(`pixel ${place} is ${got}, not ${wanted}`);
}

export function rowsOf(glyph: Glyph | undefined): string[] {
  assert.ok(glyph, "the glyph is missing");
  const text = Array.from(glyph.dots, (dot) => dot ? "#" : ".").join("");
  return Array.from({ length: glyph.height }, (_, y) => text.substr(y * glyph.width, glyph.width));
}

/** The same text as other editors and people would save it. */
export function spellings(text: string): Record<string, Uint8Array> {
  return {
    "CRLF": bytesOf(text.replaceAll("\n", "\r\n")),
    "CR": bytesOf(text.replaceAll("\n", "\r")),
    "a BOM": bytesOf(`\ufeff${text}`),
    "UTF-16": bytesOf(Buffer.from(`\ufeff${text}`, "utf16le")),
    "tabs": bytesOf(text.replaceAll(" ", "\t")),
    "blank lines and indents": bytesOf(`\n${text.replaceAll("\n", " \n\n  ")}`),
    "no last line end": bytesOf(text.trimEnd()),
    "lower case": bytesOf(text.toLowerCase()),
    "upper case": bytesOf(text.toUpperCase()),
  };
}

export const NO_IMAGEMAGICK = !String(spawnSync("convert", ["-version"]).stdout)
  .includes("ImageMagick");

/** Runs ImageMagick's `convert` as a filter. */
export function convert(input: Uint8Array, args: string): Uint8Array {
  const { status, stdout, stderr } = spawnSync("convert", args.split(" "), { input });
  assert.equal(status, 0, String(stderr));
  return new Uint8Array(stdout);
}
