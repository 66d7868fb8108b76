/**
 * Terminal
 *
 * A glass teletype lists the primes, and factors the numbers between them. Each new line scrolls
 * the page with one raster copy: a frame buffer moves its pixels, and a text board its letters.
 */
import type { Graphics } from "rasterloom";

const PHOSPHOR = "#7f9";

function factorsOf(number: number): number[] {
  for (let factor = 2; factor * factor <= number; factor++) {
    if (number % factor === 0) return [factor, ...factorsOf(number / factor)];
  }
  return [number];
}

export default async function (g: Graphics): Promise<void> {
  // A board with a coarse font of its own has room for only so much text.
  const isCoarse = g.font.height >= 20;
  const font = g.screen.cell || isCoarse || g.width < 800 ? g.font : "10x20";
  const { width: column, height: row } = g.measureText("M", { font });
  const rows = Math.min(isCoarse ? 30 : Infinity, Math.floor(g.height / row));
  const columns = Math.floor(g.width / column);
  const top = Math.floor((g.height / row - rows) / 2) * row, bottom = top + (rows - 1) * row;
  const color = g.screen.colors > 2 ? PHOSPHOR : "white";
  const plain = { font, color } as const;
  const isTextOnly = g.screen.dot[0] >= column;
  const reversed = isTextOnly
    ? { ...plain, background: "black" }
    : { ...plain, color: "black", background: color };

  let primes = 0;
  for (let number = 2, y = top + 2 * row;; number++) {
    if (y > bottom) {
      y = bottom;
      g.rasterCopy(0, top + 3 * row, g.width, y - top - 2 * row, 0, top + 2 * row, { erase: true });
    }
    const factors = factorsOf(number);
    g.text(column, y, String(number).padStart(6), plain);
    if (factors.length === 1) {
      g.text(9 * column, y, " prime ", reversed);
      g.text(17 * column, y, `number ${++primes}`, plain);
    } else g.text(8 * column, y, `= ${factors.join(" * ")}`, plain);

    // One mark for each prime factor, as long as its logarithm: a slide rule.
    const half = Math.floor(columns / 2);
    const marks = factors.map((factor) => "=".repeat(Math.round(3 * Math.log2(factor)) - 1));
    g.text(half * column, y, `|${marks.join("|")}|`.slice(0, half), plain);
    y += row;

    const count = `${primes} primes up to ${number} `;
    g.text(0, top, " FACTOR".padEnd(columns - count.length) + count, reversed);
    // The first page appears at once.
    if (y > bottom) await g.present({ seconds: 1 / 6 });
  }
}
