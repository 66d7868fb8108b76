/**
 * Hello, raster
 *
 * A twill comes off the loom. The layout is worked out from the screen and its font, so the same
 * few calls suit a bitmap, a mosaic or a text terminal.
 */
import type { Graphics } from "rasterloom";

const WARP = ["#2a6f97", "#2c8fa8", "#3fb5b0"];
const WEFT = ["#fff3d6", "#ffd166", "#ffa94d", "#ff7b54", "#ef476f"];

export default function (g: Graphics): void {
  // The picture is 64×48 units, and each edge falls on the board's own dots.
  const [dotWidth, dotHeight] = g.screen.dot;
  const x = (units: number) => Math.round(units * g.width / 64 / dotWidth) * dotWidth;
  const y = (units: number) => Math.round(units * g.height / 48 / dotHeight) * dotHeight;
  const thread = (left: number, top: number, right: number, bottom: number, color: string) =>
    g.fillRect(x(left), y(top), x(right) - x(left), y(bottom) - y(top), { color });

  for (let column = 0; column < 12; column++) {
    const left = 8.8 + column * 4;
    thread(left, 0, left + 2.4, 28 + column % 3 * 2, WARP[column % 3]);
  }
  WEFT.forEach((color, row) => {
    const top = 6 + row * 4;
    thread(3.2 + row % 2 * 2.4, top, 58.4 + row % 2 * 2.4, top + 2, color);
    for (let column = 0; column < 12; column++) {
      if ((column + row) % 4 < 2) continue; // Over two, under two.
      const left = 8.8 + column * 4;
      thread(left, top, left + 2.4, top + 2, WARP[column % 3]);
    }
  });

  const isTextOnly = dotWidth >= g.font.width;
  const scale = isTextOnly ? 1 : Math.max(1, Math.floor(g.width / g.font.width / 20));
  g.text(x(32), y(34), "Hello, raster", { scale, align: "center" });
  g.text(x(32), y(44), `woven on ${g.width} x ${g.height}`, { color: WEFT[1], align: "center" });
}
