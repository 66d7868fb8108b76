/**
 * Hello raster
 *
 * One thread scans the screen, over and under. The layout is worked out from the board's size, dots
 * and font, so the same few calls suit a bitmap, a mosaic or a text terminal.
 */
import type { Graphics } from "rasterloom";

const WARP = "#289";
const WEFT = ["#fec", "#fd6", "#fa5", "#f75", "#e57"];

export default function (g: Graphics): void {
  // Lay out on 80 columns and 24 rows, each a whole number of the board's own dots.
  const { dot, cell, colors } = g.screen;
  const x = (column: number) => Math.round(column * g.width / 80 / dot[0]) * dot[0];
  const row = cell?.[1] ?? Math.floor(g.height / 24);

  // Without colour, the warp is fine lines. A mosaic board has one fine texture: a checkerboard.
  const isTextOnly = dot[0] >= g.font.width;
  const pattern = isTextOnly ? ["...#...."] : cell ? ["#.", ".#"] : ["#..."];
  const warp = colors > 2 ? { color: WARP } : { pattern };
  for (let column = 13; column < 67; column += 5) {
    g.fillRect(x(column), row, x(column + 4) - x(column), 15 * row, warp);
  }

  WEFT.forEach((shade, pass) => {
    const style = { color: colors > 2 ? shade : "white" };
    const y = (4 + 2 * pass) * row;
    const thread = (from: number, to: number) =>
      g.fillRect(x(from), y, x(to) - x(from), row, style);
    for (let column = 12 + pass % 2 * 5; column < 67; column += 10) thread(column, column + 6);
    if (pass === 0) return thread(0, 12);
    if (pass === WEFT.length - 1) thread(68, 80);

    // The turn from the pass above is the half of a ring that lies beside the cloth.
    const [edge, side] = pass % 2 ? [x(67), 1] : [x(13), -1];
    g.clip(edge, 0, side * x(8), g.height, () => {
      g.fillRoundRect(edge - x(8), y - 2 * row, 2 * x(8), 3 * row, 2 * row, style);
      g.fillRoundRect(edge - x(5), y - row, 2 * x(5), row, row, { color: "black" });
    });
  });

  const scale = isTextOnly ? 1 : Math.ceil(Math.min(g.width / 210, g.height / 75));
  const title = { font: cell ? g.font : "10x20", scale, align: "center" } as const;
  g.text(x(40), (16 * row + g.height - g.measureText("", title).height) / 2, "Hello raster", title);
}
