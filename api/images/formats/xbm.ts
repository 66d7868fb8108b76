/** X bitmaps: C source with an array of bytes (X11) or of shorts (X10). A set bit is black. */
import { BLACK, WHITE } from "../../color.ts";
import { decodeText } from "../../support/decode_text.ts";
import { show } from "../../support/wording.ts";
import { type Frame, frameOf } from "../image.ts";
import { checkHeaderSize } from "./shared.ts";

const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const DEFINITION = /#[ \t]*define[ \t]+(\S+)[ \t]+(\S+)/gi;

export function decodeXbm(bytes: Uint8Array): Frame {
  // Comments keep their line ends, so that errors can name a line.
  const source = decodeText(bytes).replace(COMMENT, (comment) => comment.replace(/.+/g, " "));
  const open = source.indexOf("{");
  if (open < 0) throw new Error("XBM image is cut short before its array of bits");
  const head = source.slice(0, open);
  const width = definedSize(head, "width");
  const height = definedSize(head, "height");
  checkHeaderSize("XBM image", width, height);

  const close = source.indexOf("}", open);
  if (close < 0) throw new Error("XBM image is cut short in its array of bits");
  const unitBits = /\b(short|u?int16_t)\s/i.test(head.replace(DEFINITION, "")) ? 16 : 8;
  const units = readUnits(source, open + 1, close, unitBits);
  const rowUnits = Math.ceil(width / unitBits);
  if (units.length !== rowUnits * height) {
    damaged(`${width}×${height} needs ${rowUnits * height} values, but it has ${units.length}`);
  }

  const pixels = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const unit = units[y * rowUnits + Math.floor(x / unitBits)];
      pixels[y * width + x] = unit >> (x % unitBits) & 1 ? BLACK : WHITE;
    }
  }
  return frameOf(width, height, pixels);
}

function definedSize(head: string, side: string): number {
  for (const [, name, value] of head.matchAll(DEFINITION)) {
    if (!name.toLowerCase().endsWith(side)) continue;
    return integerOf(value) ?? damaged(`its ${side} is ${show(value)}, not a whole number`);
  }
  return damaged(`no #define gives its ${side}`);
}

function readUnits(source: string, start: number, end: number, unitBits: number): number[] {
  const units: number[] = [];
  for (const { 0: word, index } of source.slice(start, end).matchAll(/[^\s,]+/g)) {
    const value = integerOf(word);
    if (value === undefined || value >= 1 << unitBits) {
      const line = source.slice(0, start + index).split("\n").length;
      damaged(`expected a number of ${unitBits} bits on line ${line}, found ${show(word)}`);
    }
    units.push(value);
  }
  return units;
}

/** Reads a C integer: hexadecimal, binary, octal or decimal. */
function integerOf(word: string): number | undefined {
  if (/^0[0-7]*$/.test(word)) return parseInt(word, 8);
  return /^(0x[\da-f]+|0b[01]+|[1-9]\d*)$/i.test(word) ? Number(word) : undefined;
}

function damaged(cause: string): never {
  throw new Error(`XBM image is damaged: ${cause}`);
}
