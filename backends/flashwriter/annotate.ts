import { hex } from "../../api/support/wording.ts";
import { CHECKERBOARD } from "./font.ts";
import { BURN, CELL_HEIGHT, CELLS, COLUMNS, REVERSE, SPACE } from "./layout.ts";
import { mosaicByte } from "./mosaics.ts";

/** Puts an op into words, for a board with this many glyphs. */
export function describeOp(
  glyphCount: number,
  kind: number,
  address: number,
  data: number,
): string {
  if (kind === BURN) {
    const line = address & 15, place = `glyph ${hex(address >> 4, 2)}, line ${line}`;
    return `${place}: ${line < CELL_HEIGHT ? dotsText(data) : "never scanned"}`;
  }
  if (address >= CELLS) return "spare RAM, never shown";
  return `${describeCell(address)}: ${describeByte(glyphCount, data)}`;
}

export function describeCell(offset: number): string {
  return `row ${Math.floor(offset / COLUMNS)}, column ${offset % COLUMNS}`;
}

export function describeByte(glyphCount: number, byte: number): string {
  if (glyphCount === 256) return `glyph ${hex(byte, 2)}`;
  const code = byte & ~REVERSE;
  if (code < SPACE) return `mosaic ${blocksText(byte)}`;
  const name = code === CHECKERBOARD ? "checkerboard" : JSON.stringify(String.fromCharCode(code));
  return byte & REVERSE ? `${name} reversed` : name;
}

/** A mosaic's three rows from the top, such as `#./##/.#`. */
function blocksText(byte: number): string {
  let blocks = 0;
  while (mosaicByte(blocks) !== byte) blocks++;
  const block = (index: number): string => blocks >> index & 1 ? "#" : ".";
  return [0, 2, 4].map((left) => block(left) + block(left + 1)).join("/");
}

function dotsText(dots: number): string {
  return dots.toString(2).padStart(8, "0").replaceAll("0", ".").replaceAll("1", "#");
}
