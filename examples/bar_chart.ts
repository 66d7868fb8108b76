/**
 * Bar chart
 *
 * How often each digit leads the first thousand powers of two, beside what Benford's law predicts.
 * On a text board the labels become letters, and the bars and axes become mosaics around them.
 */
import type { Graphics } from "rasterloom";

const POWERS = 1000;
const TOP_OF_SCALE = 300;

export default function (g: Graphics): void {
  const counts = new Array<number>(10).fill(0);
  for (let power = 0n; power < POWERS; power++) counts[Number(String(2n ** power)[0])]++;

  // Lay out on 80 columns and about 24 rows, which are a text board's own cells.
  const { cell, dot, colors } = g.screen;
  const column = Math.floor(g.width / 80), row = cell?.[1] ?? Math.floor(g.height / 24);
  const rows = Math.min(24, Math.floor(g.height / row)), bar = 3 * column - 3 * column % dot[0];
  const font = cell ? g.font : g.width < 480 ? "5x7" : g.width < 800 ? g.font : "10x20";
  const { width: letter, height: line } = g.measureText("M", { font });
  const label = (x: number, middle: number, text: string) =>
    g.text(x, cell ? Math.floor(middle / row) * row : middle - line / 2, text, { font });
  const counted = { color: colors > 2 ? "#fb5" : "white" };
  const isTextOnly = dot[0] >= letter;
  const stripes = { pattern: [".".repeat(dot[0]) + "#".repeat(dot[0])] };
  const predicted = colors > 2 ? { color: "#29b" } : isTextOnly ? { color: "#666" } : stripes;

  const left = 7 * column, floor = (rows - 3) * row, height = (rows - 9) * row;
  const yOf = (count: number) => floor - Math.round(count / TOP_OF_SCALE * height);
  label(left, 2 * row, "Leading digits of 1,000 powers of 2");

  const rule = Math.min(dot[0], 2), axis = left - column / 2;
  // Among characters, the base line needs a row to itself.
  const base = isTextOnly ? floor + row / 2 : floor;
  g.fillRect(axis, floor - height - row, rule, base - floor + height + row + rule);
  g.fillRect(axis, base, 72 * column, rule);
  for (let count = 100; count <= TOP_OF_SCALE; count += 100) {
    g.fillRect(axis - column / 2, yOf(count), column / 2, rule);
    label(Math.max(0, left - 2 * column - 3 * letter), yOf(count), String(count));
  }

  for (let digit = 1; digit <= 9; digit++) {
    const x = left + (8 * digit - 7) * column, y = yOf(counts[digit]);
    const lawY = yOf(POWERS * Math.log10(1 + 1 / digit));
    g.fillRect(x, y, bar, floor - y, counted);
    g.fillRect(x + bar, lawY, bar, floor - lawY, predicted);
    label(x, Math.min(y, lawY) - line, String(counts[digit]));
    label(x + bar - letter, floor + 1.2 * row, String(digit));
  }

  g.fillRect(50 * column, 5 * row, bar, row, counted);
  label(54 * column, 5.5 * row, "counted");
  g.fillRect(50 * column, 7 * row, bar, row, predicted);
  label(54 * column, 7.5 * row, "Benford's law");
}
