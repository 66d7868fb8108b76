/**
 * The 256 rasterops
 *
 * Every function of destination, source and pattern, each made by one raster copy. The destination
 * is a tile's left half, the source a disc, and the pattern stripes; row and column give the
 * function's two hex digits.
 *
 * @boards ft1024 vtg canvas reference
 */
import type { Graphics } from "rasterloom";

const STRIPES = ["#", "#", ".", "."];
const GAP = 8;
const KEY = [["dest", 0xaa], ["source", 0xcc], ["pattern", 0xf0]] as const;

export default function (g: Graphics): void {
  // The tile is a whole number of stripes, so that every tile meets them alike.
  const pitch = 4 * Math.floor(Math.min(g.width / 18, g.height / 20) / 4);
  const side = pitch - GAP;
  const left = Math.floor((g.width - 15.5 * pitch) / 2);
  const top = 4 * Math.floor((g.height - 13 * pitch) / 8);
  const label = (x: number, y: number, text: string) =>
    g.text(x, y - g.font.height / 2, text, { align: "center" });

  const keyTop = top - 2 * pitch;
  const keyLeft = (index: number) => left + (11 + 2 * index) * pitch;
  const source = keyLeft(1);
  g.fillCircle(source + side / 2, keyTop + side / 2, side * 0.36);

  function tile(x: number, y: number, op: number): void {
    g.fillRect(x, y, side / 2, side);
    g.rasterCopy(source, keyTop, side, side, x, y, { op, pattern: STRIPES });
    g.rect(x - 1, y - 1, side + 2, side + 2);
  }

  const scale = Math.max(1, Math.round(side / g.font.height));
  g.text(left, keyTop + (side - scale * g.font.height) / 2, "256 rasterops", { scale });
  KEY.forEach(([name, op], index) => {
    label(keyLeft(index) + side / 2, keyTop - pitch / 3, name);
    if (name === "source") g.rect(source - 1, keyTop - 1, side + 2, side + 2);
    else tile(keyLeft(index), keyTop, op);
  });

  for (let digit = 0; digit < 16; digit++) {
    const name = digit.toString(16).toUpperCase();
    label(left + digit * pitch + side / 2, top - pitch / 3, name);
    label(left - pitch / 2, top + digit * pitch + side / 2, `${name}0`);
  }
  for (let op = 0; op < 256; op++) tile(left + op % 16 * pitch, top + (op >> 4) * pitch, op);
}
