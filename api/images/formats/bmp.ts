/** Windows and OS/2 bitmaps: 1 to 32 bits, bit fields, RLE4 and RLE8. */
import { BLACK, type Color, rgb } from "../../color.ts";
import { ByteReader } from "../file_bytes.ts";
import { type Frame, frameOf } from "../image.ts";
import { checkHeaderSize, paletteColor, rgba, sampleAt } from "./shared.ts";

interface Bmp {
  readonly width: number;
  readonly height: number;
  readonly topDown: boolean;
  readonly bitCount: number;
  readonly runLengths: boolean;
  /** Red, green, blue and alpha, for pixels of 16 bits or more. */
  readonly masks: readonly number[];
  readonly palette: Int32Array;
}

const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
const OS2_HEADER_BYTES = [16, 64];
const WINDOWS_HEADER_BYTES = [40, 52, 56, 108, 124];
const MASKS_OFFSET = 54;

const COMPRESSION = { none: 0, rle8: 1, rle4: 2, bitFields: 3, jpeg: 4, png: 5, alphaBitFields: 6 };
const BIT_COUNTS = new Map([
  [COMPRESSION.none, [1, 2, 4, 8, 16, 24, 32]],
  [COMPRESSION.rle8, [8]],
  [COMPRESSION.rle4, [4]],
  [COMPRESSION.bitFields, [16, 32]],
  [COMPRESSION.alphaBitFields, [16, 32]],
]);
const ESCAPE = { endOfRow: 0, endOfBitmap: 1, move: 2 };

export function decodeBmp(bytes: Uint8Array): Frame {
  const file = new ByteReader("BMP image", bytes);
  const bmp = readHeader(file);
  file.part = "pixel data";
  const pixels = bmp.runLengths ? readRuns(file, bmp) : readRows(file, bmp);
  return frameOf(bmp.width, bmp.height, pixels);
}

/** Leaves the reader at the pixel data. */
function readHeader(file: ByteReader): Bmp {
  file.take(10);
  const pixelOffset = file.littleEndian(4);
  const headerBytes = file.littleEndian(4);
  const core = headerBytes === CORE_HEADER_BYTES;
  const os2 = OS2_HEADER_BYTES.includes(headerBytes);
  if (!core && !os2 && !WINDOWS_HEADER_BYTES.includes(headerBytes)) {
    file.damaged(`no version has a header of ${headerBytes} bytes`);
  }
  const width = file.littleEndian(core ? 2 : 4) | 0;
  const signedHeight = file.littleEndian(core ? 2 : 4) | 0;
  const height = Math.abs(signedHeight);
  checkHeaderSize(file.what, width, height);
  file.take(2);
  const bitCount = file.littleEndian(2);
  let compression = COMPRESSION.none;
  let colorsUsed = 0;
  if (headerBytes >= 40) {
    compression = file.littleEndian(4);
    file.take(12);
    colorsUsed = file.littleEndian(4);
  }
  checkCompression(file, compression, bitCount, os2);
  const masks = readMasks(file, compression, bitCount, headerBytes);

  file.offset = Math.max(file.offset, FILE_HEADER_BYTES + headerBytes);
  if (pixelOffset < file.offset) file.damaged("its pixel data starts inside its header");
  const entryBytes = core ? 3 : 4;
  const room = Math.floor((pixelOffset - file.offset) / entryBytes);
  const length = bitCount > 8 ? 0 : Math.min(colorsUsed || Infinity, 1 << bitCount, room);
  file.part = "palette";
  const palette = Int32Array.from({ length }, () => {
    const [blue, green, red] = file.take(entryBytes);
    return rgb(red, green, blue);
  });

  file.offset = pixelOffset;
  const runLengths = compression === COMPRESSION.rle4 || compression === COMPRESSION.rle8;
  return { width, height, topDown: signedHeight < 0, bitCount, runLengths, masks, palette };
}

function checkCompression(file: ByteReader, method: number, bitCount: number, os2: boolean): void {
  if (os2 && method > COMPRESSION.rle4) file.unsupported("OS/2's Huffman or RLE24 compression");
  if (method === COMPRESSION.jpeg) file.unsupported("JPEG compression");
  if (method === COMPRESSION.png) file.unsupported("PNG compression");
  if (!BIT_COUNTS.get(method)?.includes(bitCount)) {
    file.unsupported(`${bitCount} bits a pixel with compression ${method}`);
  }
}

function readMasks(
  file: ByteReader,
  compression: number,
  bitCount: number,
  headerBytes: number,
): number[] {
  if (compression < COMPRESSION.bitFields) {
    return bitCount === 16 ? [0x7c00, 0x03e0, 0x001f, 0] : [0xff0000, 0x00ff00, 0x0000ff, 0];
  }
  file.offset = MASKS_OFFSET;
  const colorMasks = Array.from({ length: 3 }, () => file.littleEndian(4));
  const hasAlphaMask = headerBytes >= 56 || compression === COMPRESSION.alphaBitFields;
  return [...colorMasks, hasAlphaMask ? file.littleEndian(4) : 0];
}

function rowStart({ width, height, topDown }: Bmp, row: number): number {
  return (topDown ? row : height - 1 - row) * width;
}

function readRows(file: ByteReader, bmp: Bmp): Int32Array<ArrayBuffer> {
  const rowBytes = Math.ceil(bmp.width * bmp.bitCount / 32) * 4;
  file.need(rowBytes * bmp.height);
  const colorAt = colorReader(file, bmp);
  const pixels = new Int32Array(bmp.width * bmp.height);
  for (let y = 0; y < bmp.height; y++) {
    const row = file.take(rowBytes);
    const start = rowStart(bmp, y);
    for (let x = 0; x < bmp.width; x++) pixels[start + x] = colorAt(row, x);
  }
  // With no alpha mask, or one that the writer left unused, the picture is opaque.
  return pixels.some((color) => color & BLACK) ? pixels : pixels.map((color) => color | BLACK);
}

function colorReader(file: ByteReader, bmp: Bmp): (row: Uint8Array, x: number) => Color {
  const { bitCount, palette } = bmp;
  if (bitCount <= 8) return (row, x) => paletteColor(file, palette, sampleAt(row, x, bitCount));
  const pixelBytes = bitCount / 8;
  const [red, green, blue, alpha] = bmp.masks;
  return (row, x) => {
    let word = 0;
    for (let at = 0; at < pixelBytes; at++) word |= row[x * pixelBytes + at] << 8 * at;
    return rgba(field(word, red), field(word, green), field(word, blue), field(word, alpha));
  };
}

/** The masked bits of a word, scaled to 0–255. */
function field(word: number, mask: number): number {
  return mask === 0 ? 0 : Math.round(((word & mask) >>> 0) * 255 / mask);
}

/** Pixels that the runs skip stay transparent, and those past a row's end are padding. */
function readRuns(file: ByteReader, bmp: Bmp): Int32Array<ArrayBuffer> {
  const { width, height, bitCount, palette } = bmp;
  const pixels = new Int32Array(width * height);
  let x = 0;
  let y = 0;

  function paint(count: number, samples: Uint8Array): void {
    const period = samples.length * 8 / bitCount;
    for (let at = 0; at < count && x < width; at++, x++) {
      const index = sampleAt(samples, at % period, bitCount);
      pixels[rowStart(bmp, y) + x] = paletteColor(file, palette, index);
    }
  }

  while (y < height) {
    const pair = file.take(2);
    const [count, escape] = pair;
    if (count > 0) {
      paint(count, pair.subarray(1));
    } else if (escape === ESCAPE.endOfBitmap) {
      break;
    } else if (escape === ESCAPE.endOfRow) {
      x = 0;
      y++;
    } else if (escape === ESCAPE.move) {
      x += file.byte();
      y += file.byte();
    } else {
      paint(escape, file.take(Math.ceil(escape * bitCount / 16) * 2));
    }
  }
  return pixels;
}
