/**
 * Graph of a sine
 *
 * One of the two uses that Chuck Moore names for video on the GA144: seeing at a glance whether a
 * function is right. The dots are a short polynomial, which leaves the curve near either end.
 *
 * @boards ga144 i82716 ft1024 flashwriter vtg
 */
import { fonts, type Graphics } from "rasterloom";

const TICKS = ["-π", "-π/2", "0", "π/2", "π"];

export default function (g: Graphics): void {
  const { screen } = g, inColor = screen.colors > 2;
  const font = g.height < 768 || g.font.height >= 20 ? g.font : fonts["10x20"];
  const ink = (color: string) => ({ font, color: inColor ? color : "white" });
  const left = 5 * font.width, right = g.width - 4 * font.width;
  const top = 3 * font.height, bottom = g.height - 3 * font.height;
  const xOf = (angle: number) => left + (right - left) * (angle / Math.PI + 1) / 2;
  const yOf = (value: number) => top + (bottom - top) * (1 - value) / 2;
  const [dotX, dotY] = screen.dot;

  for (const value of [-1, 0, 1]) {
    if (inColor || value === 0) g.line(left, yOf(value), right, yOf(value), ink("#557"));
    const y = yOf(value) - font.height / 2;
    g.text(left - font.width, y, `${value}`, { ...ink("#bbb"), align: "right" });
  }
  TICKS.forEach((tick, index) => {
    // A text terminal may have no Greek.
    const label = screen.cell ? tick.replace("π", "pi") : tick;
    const x = xOf((index - 2) * Math.PI / 2);
    if (inColor || index === 2) g.line(x, top, x, bottom, ink("#557"));
    g.text(x, bottom + font.height, label, { ...ink("#bbb"), align: "center" });
  });

  const angles = (count: number) => {
    return Array.from({ length: count + 1 }, (_, i) => Math.PI * (2 * i / count - 1));
  };
  const curve = angles(256).map((x) => [xOf(x), yOf(Math.sin(x))]);
  g.polyline(curve, { ...ink("yellow"), lineWidth: dotX === 1 ? 2 : 1 });

  const width = Math.max(dotX, Math.round(g.width / 170));
  const height = Math.max(dotY, Math.round(width * screen.pixelAspect));
  for (const x of angles(32)) {
    const y = yOf(x - x ** 3 / 6 + x ** 5 / 120);
    g.fillRect(xOf(x) - width / 2, y - height / 2, width, height, ink("aqua"));
  }
  g.text(left, font.height, "sin x", ink("yellow"));
  g.text(right, font.height, "dots: x - x^3/6 + x^5/120", { ...ink("aqua"), align: "right" });
}
