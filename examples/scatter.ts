/**
 * Scatter of random numbers
 *
 * The other use that Chuck Moore names for video: judging a random number generator by eye. Each
 * point is one 18-bit number against the next. A poor multiplier shows itself as stripes.
 *
 * @boards ga144 i82716 ft1024 flashwriter vtg
 */
import { fonts, type Graphics } from "rasterloom";

const MODULUS = 2 ** 18;
const GENERATORS = [
  { multiplier: 13, color: "#fa0" },
  { multiplier: 100_485, color: "aqua" },
];

export default function (g: Graphics): void {
  const { screen } = g, [dotX, dotY] = screen.dot;
  const font = g.height < 768 || g.font.height >= 20 ? g.font : fonts["10x20"];
  const ink = (color: string) => ({ font, color: screen.colors > 2 ? color : "white" });
  const margin = 2 * font.width, width = Math.floor((g.width - 3 * margin) / 2);
  const height = Math.min(g.height - 6 * font.height, Math.round(width * screen.pixelAspect));
  const top = Math.round((g.height - height + font.height) / 2);
  const markWidth = Math.max(dotX, Math.round(g.width / 300));
  const markHeight = Math.max(dotY, Math.round(markWidth * screen.pixelAspect));
  const points = Math.min(600, Math.round(width * height / (markWidth * markHeight) / 7));

  GENERATORS.forEach(({ multiplier, color }, index) => {
    const left = margin + index * (width + margin);
    const title = `x = ${multiplier} x + 1`;
    g.text(left + width / 2, top - 2 * font.height, title, { ...ink(color), align: "center" });
    g.rect(left - dotX, top - dotY, width + 2 * dotX, height + 2 * dotY, ink("#888"));
    for (let i = 0, value = 12_345; i < points; i++) {
      const next = (multiplier * value + 1) % MODULUS;
      const x = left + (width - markWidth) * value / MODULUS;
      const y = top + (height - markHeight) * (1 - next / MODULUS);
      g.fillRect(Math.round(x), Math.round(y), markWidth, markHeight, ink(color));
      value = next;
    }
  });
}
