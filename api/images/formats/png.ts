/** PNG of every colour type, depth and filter. Gamma and colour profiles are ignored. */
import type { Color } from "../../color.ts";
import { ByteReader, inflate } from "../file_bytes.ts";
import { type Frame, frameOf } from "../image.ts";
import { type Png, readPng } from "./png_chunks.ts";
import { channelLevels, paletteColor, paletteOf, rgba, sampleAt } from "./shared.ts";

/** Each pass's first x, first y, step across and step down. */
const WHOLE_PICTURE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const FILTER = { none: 0, sub: 1, up: 2, average: 3, paeth: 4 };

export async function decodePng(bytes: Uint8Array): Promise<Frame> {
  const file = new ByteReader("PNG image", bytes);
  const png = readPng(file);
  const bitsPerPixel = png.channels * png.bitDepth;
  const passes = (png.interlaced ? ADAM7 : WHOLE_PICTURE).map(([left, top, across, down]) => {
    const columns = Math.ceil((png.width - left) / across);
    const rows = columns > 0 ? Math.ceil((png.height - top) / down) : 0;
    const rowBytes = Math.ceil(columns * bitsPerPixel / 8);
    return { left, top, across, down, columns, rows, rowBytes };
  });

  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const inflated = await inflate("deflate", png.compressed, size) ??
    file.damaged("its pixel data cannot be inflated");
  const data = new ByteReader(file.what, inflated);
  data.part = "pixel data";
  data.need(size);

  const colorAt = colorReader(file, png);
  const pixels = new Int32Array(png.width * png.height);
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++) {
      const filter = data.byte();
      if (filter > FILTER.paeth) file.damaged(`a row has the unknown filter ${filter}`);
      const row = data.take(rowBytes);
      unfilter(filter, row, above, Math.ceil(bitsPerPixel / 8));
      const start = (top + y * down) * png.width + left;
      for (let x = 0; x < columns; x++) pixels[start + x * across] = colorAt(row, x);
      above = row;
    }
  }
  return frameOf(png.width, png.height, pixels);
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter === FILTER.none) return;
  for (let at = 0; at < row.length; at++) {
    const left = at < pixelBytes ? 0 : row[at - pixelBytes];
    if (filter === FILTER.sub) row[at] += left;
    else if (filter === FILTER.up) row[at] += above[at];
    else if (filter === FILTER.average) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at < pixelBytes ? 0 : above[at - pixelBytes]);
  }
}

/** Whichever neighbour is nearest to left + above − corner. */
function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

function colorReader(file: ByteReader, png: Png): (row: Uint8Array, x: number) => Color {
  const { bitDepth, channels, transparency = new Uint8Array() } = png;
  if (png.indexed) {
    const palette = paletteOf(png.palette ?? new Uint8Array())
      .map((color, index) => color & 0xffffff | (transparency[index] ?? 255) << 24);
    return (row, x) => paletteColor(file, palette, sampleAt(row, x, bitDepth));
  }

  const levels = channelLevels((1 << bitDepth) - 1);
  const hasAlpha = channels % 2 === 0;
  // Grey has one sample for all three channels.
  const step = channels < 3 ? 0 : 1;
  const keyed = !hasAlpha && transparency.length === 2 * channels;
  const [keyRed, keyGreen, keyBlue] = [0, step, 2 * step]
    .map((index) => keyed ? sampleAt(transparency, index, 16) : -1);
  return (row, x) => {
    const first = x * channels;
    const red = sampleAt(row, first, bitDepth);
    const green = sampleAt(row, first + step, bitDepth);
    const blue = sampleAt(row, first + 2 * step, bitDepth);
    let alpha = hasAlpha ? levels[sampleAt(row, first + channels - 1, bitDepth)] : 255;
    if (red === keyRed && green === keyGreen && blue === keyBlue) alpha = 0;
    return rgba(levels[red], levels[green], levels[blue], alpha);
  };
}
