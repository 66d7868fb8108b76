/** PBM, PGM and PPM, plain (P1–P3) and raw (P4–P6). Of several pictures, the first is read. */
import { BLACK, rgb, WHITE } from "../../color.ts";
import { decodeText } from "../../support/decode_text.ts";
import { show } from "../../support/wording.ts";
import { ByteReader, openingText } from "../file_bytes.ts";
import { type Frame, frameOf } from "../image.ts";
import { channelLevels, checkHeaderSize, sampleAt } from "./shared.ts";

const [LF, CR, SPACE, HASH, ZERO, NINE] = [..."\n\r #09"].map((text) => text.charCodeAt(0));

export function decodeNetpbm(bytes: Uint8Array): Frame {
  const magic = Number(openingText(bytes).trimStart()[1]);
  const plain = magic <= 3;
  const format = ["PBM", "PGM", "PPM"][(magic - 1) % 3];
  const content = plain ? new TextEncoder().encode(decodeText(bytes)) : bytes;
  const file = new ByteReader(`${format} image`, content);
  file.offset = content.indexOf(ZERO + magic) + 1;
  const width = readNumber(file);
  const height = readNumber(file);
  checkHeaderSize(file.what, width, height);
  const bilevel = format === "PBM";
  const max = bilevel ? 1 : readNumber(file);
  if (max < 1 || max > 0xffff) file.damaged(`its maximum value is ${max}, not 1 to 65535`);

  file.part = "pixel data";
  const rowSamples = format === "PPM" ? 3 * width : width;
  const nextSample = plain
    ? plainSamples(file, rowSamples * height, bilevel)
    : rawSamples(file, rowSamples, height, bilevel ? 1 : max < 256 ? 8 : 16);
  const levels = channelLevels(max);
  function nextLevel(): number {
    const sample = nextSample();
    if (sample > max) file.damaged(`a value is ${sample}, above the maximum of ${max}`);
    return levels[sample];
  }

  const pixels = new Int32Array(width * height);
  for (let at = 0; at < pixels.length; at++) {
    const first = nextLevel();
    if (bilevel) pixels[at] = first ? BLACK : WHITE;
    else if (format === "PGM") pixels[at] = rgb(first, first, first);
    else pixels[at] = rgb(first, nextLevel(), nextLevel());
  }
  return frameOf(width, height, pixels);
}

/** A plain PBM's digits need no spaces between them. */
function plainSamples(file: ByteReader, count: number, bilevel: boolean): () => number {
  file.need(count);
  return () => readNumber(file, bilevel ? 1 : Infinity);
}

function rawSamples(
  file: ByteReader,
  rowSamples: number,
  rows: number,
  bits: number,
): () => number {
  const rowBytes = Math.ceil(rowSamples * bits / 8);
  if (file.bytes[file.offset] === HASH) skipComment(file);
  // One character ends the header. An LF after a CR is a pixel, unless the file has one to spare.
  const headerEnd = file.byte();
  if (headerEnd > SPACE) file.damaged("no space or line end follows its header");
  const spare = file.bytes.length - file.offset > rowBytes * rows;
  if (headerEnd === CR && file.bytes[file.offset] === LF && spare) file.offset++;
  file.need(rowBytes * rows);

  let row = file.take(0);
  let next = rowSamples;
  return () => {
    if (next === rowSamples) {
      row = file.take(rowBytes);
      next = 0;
    }
    return sampleAt(row, next++, bits);
  };
}

function readNumber(file: ByteReader, maxDigits = Infinity): number {
  let byte = file.byte();
  for (; byte <= SPACE || byte === HASH; byte = file.byte()) {
    if (byte === HASH) skipComment(file);
  }
  if (!isDigit(byte)) {
    const line = file.bytes.subarray(0, file.offset).filter((each) => each === LF).length + 1;
    file.damaged(`expected a number on line ${line}, found ${show(String.fromCharCode(byte))}`);
  }
  let value = byte - ZERO;
  for (let digits = 1; digits < maxDigits && isDigit(file.bytes[file.offset]); digits++) {
    value = value * 10 + file.byte() - ZERO;
  }
  return value;
}

/** Stops at the line end. */
function skipComment(file: ByteReader): void {
  while (!file.atEnd && file.bytes[file.offset] !== LF && file.bytes[file.offset] !== CR) {
    file.offset++;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}
