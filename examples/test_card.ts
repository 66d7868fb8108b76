/**
 * Test card
 *
 * A grid, a circle, colour bars, gratings and a grey scale, in sixteen colours that the Intel 82716
 * has exactly. The circle is round only if the board's pixel shape is honoured, and the finest
 * grating is one dot on, one off.
 *
 * @boards i82716 ga144 ft1024 vtg flashwriter canvas reference
 */
import type { Graphics } from "rasterloom";

const BARS = ["#ff0", "#0ff", "#0f0", "#f0f", "#f00", "#00f"];
const GREYS = ["#000", "#333", "#666", "#999", "#ccc", "#fff"];
const FIELD = "#555";
const SIDES = ["#288", "#b56", "#c82"];
const [COLUMNS, ROWS] = [16, 12];

export default function (g: Graphics): void {
  const { dot, colors, pixelAspect } = g.screen;
  const x = (column: number) => Math.round(column * g.width / COLUMNS / dot[0]) * dot[0];
  const y = (row: number) => Math.round(row * g.height / ROWS / dot[1]) * dot[1];
  const box = (left: number, top: number, right: number, bottom: number) =>
    [x(left), y(top), x(right) - x(left), y(bottom) - y(top)] as const;

  if (colors > 2) g.clear(FIELD);
  for (let column = 1; column < COLUMNS; column++) g.line(x(column), 0, x(column), g.height);
  for (let row = 1; row < ROWS; row++) g.line(0, y(row), g.width, y(row));
  // Castellations show whether a monitor cuts off the picture's edges.
  for (let n = 0; n < COLUMNS; n++) {
    const edge = (flip: number) => ({ color: (n + flip) % 2 ? "white" : "black" });
    g.fillRect(...box(n, 0, n + 1, 0.35), edge(0));
    g.fillRect(...box(n, ROWS - 0.35, n + 1, ROWS), edge(1));
    g.fillRect(...box(0, n, 0.35, n + 1), edge(0));
    g.fillRect(...box(COLUMNS - 0.35, n, COLUMNS, n + 1), edge(1));
  }
  SIDES.forEach((color, n) => {
    g.fillRect(...box(1, 3 + 2 * n, 2, 5 + 2 * n), { color });
    g.fillRect(...box(14, 7 - 2 * n, 15, 9 - 2 * n), { color });
  });

  const rx = Math.min(x(5.4), y(5.4) / pixelAspect), ry = rx * pixelAspect;
  const disc = [g.width / 2, g.height / 2, rx, ry] as const;
  /** Fills the part of the disc between two rows, in equal upright stripes. */
  const stripes = (top: number, bottom: number, styles: object[]) => {
    const edge = (n: number) => Math.round(disc[0] - rx + n * (2 * rx + 1) / styles.length);
    const row = (n: number) => Math.round((disc[1] + n * ry / 5) / dot[1]) * dot[1];
    styles.forEach((style, n) => {
      const area = [edge(n), row(top), edge(n + 1) - edge(n), row(bottom) - row(top)] as const;
      g.clip(...area, () => g.fillEllipse(...disc, style));
    });
  };
  const grating = (dots: number) => ["#".repeat(dots * dot[0]) + ".".repeat(dots * dot[0])];

  g.fillEllipse(...disc, { color: "black" });
  stripes(-6, -3.6, [{}]);
  stripes(-3.6, -0.8, BARS.map((color) => ({ color })));
  stripes(0.8, 2.4, [8, 6, 4, 3, 2, 1].map((dots) => ({ pattern: grating(dots) })));
  stripes(2.4, 3.8, GREYS.map((color) => ({ color })));
  stripes(3.8, 6, ["#ff0", "#ff0", "#f00", "#ff0", "#ff0"].map((color) => ({ color })));
  g.ellipse(...disc);

  const caption = `RASTERLOOM ${g.width}x${g.height}`;
  const scale = Math.max(1, Math.floor(1.8 * rx / g.measureText(caption).width));
  const style = { scale: g.screen.cell ? 1 : scale, align: "center" } as const;
  g.text(disc[0], disc[1] - g.measureText(caption, style).height / 2, caption, style);
}
