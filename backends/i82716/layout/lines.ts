/** A set of scan lines: what the access table gives an object in place of a y and a height. */
export type Lines = bigint;

export const NO_LINES: Lines = 0n;

/** Lines y0 … y1 − 1. */
export function lineRange(y0: number, y1: number): Lines {
  return (1n << BigInt(y1)) - (1n << BigInt(y0));
}

export function linesWhere(height: number, test: (y: number) => boolean): Lines {
  let digits = "0b0";
  for (let y = height - 1; y >= 0; y--) digits += test(y) ? "1" : "0";
  return BigInt(digits);
}

export function listLines(lines: Lines): number[] {
  const digits = lines.toString(2), list: number[] = [];
  for (let y = 0; y < digits.length; y++) if (digits[digits.length - 1 - y] === "1") list.push(y);
  return list;
}

/** The bits that are set in each hexadecimal digit. */
const DIGIT_BITS = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

export function countLines(lines: Lines): number {
  const digits = lines.toString(16);
  let count = 0;
  for (let at = 0; at < digits.length; at++) {
    const code = digits.charCodeAt(at);
    count += DIGIT_BITS[code > 0x60 ? code - 0x57 : code - 0x30];
  }
  return count;
}
