/**
 * Bouncing
 *
 * Five balls bounce over a landscape that is drawn only once. On the Intel 82716 each is an object
 * of its own, and a move costs a few words. Other boards have to put back what a sprite covered.
 */
import type { Graphics, Image } from "rasterloom";

// Sixteen colours in all, each with four bits a channel.
const SKY = ["#112", "#225", "#527", "#a57", "#e76"];
const SUN = "#fd8";
const RIDGES = ["#215", "#012"];
const BALLS = [
  ["#f55", "#a12"],
  ["#5dd", "#188"],
  ["#fd8", "#c82"],
  ["#8e5", "#188"],
  ["#fff", "#527"],
];

export default async function (g: Graphics): Promise<void> {
  const { colors, dot, pixelAspect } = g.screen, floor = Math.round(g.height * 0.92);
  drawLandscape(g, floor);

  // On the 82716 this is 31 pixels, which fit an object of 32 at an odd x as well as an even one.
  const width = Math.max(Math.floor(g.width / 16) - 1, 7 * dot[0]);
  const height = Math.round(width * pixelAspect), room = g.width - width;
  const balls = BALLS.map(([lit, shaded]) => {
    // Mosaic blocks are too coarse for a shadow.
    const inks = colors > 2 ? [lit, shaded] : ["#fff", dot[0] > 1 ? "#fff" : "#000"];
    return g.sprite(ballImage(width, height, inks), 0, 0);
  });

  for (let frame = 0;; frame++) {
    balls.forEach((ball, n) => {
      const along = (0.1 + 0.37 * n + frame / (150 + 23 * n)) % 2;
      const phase = (0.3 + 0.41 * n + frame / (62 - 5 * n)) % 1;
      const rise = 4 * phase * (1 - phase) * (0.95 - 0.12 * n) * (floor - height);
      ball.moveTo(room * Math.min(along, 2 - along), floor - height - rise);
    });
    await g.present();
  }
}

function drawLandscape(g: Graphics, floor: number): void {
  const { width, height } = g, colorful = g.screen.colors > 2, band = height * 0.13;
  const pen = { lineWidth: Math.ceil(height / 512) };
  for (const [n, color] of colorful ? SKY.entries() : []) {
    g.fillRect(0, n * band, width, height, { color });
    // Two widths of stipple ease each band into the one above.
    g.fillRect(0, (n - 0.25) * band, width, band / 4, { color, pattern: ["#.", ".#"] });
    g.fillRect(0, (n - 0.5) * band, width, band / 4, { color, pattern: ["#...", "..#."] });
  }
  for (let star = 1; star <= 40; star++) {
    g.point(star * star * 0.377 % 1 * width, star * 0.618 % 1 * 2 * band, pen);
  }

  const radius = height * 0.15, sun = [width * 0.7, height * 0.55] as const;
  const across = radius / g.screen.pixelAspect;
  if (colorful) g.fillEllipse(...sun, across, radius, { color: SUN });
  else g.ellipse(...sun, across, radius, pen);

  RIDGES.forEach((color, n) => {
    const crest = Array.from({ length: 41 }, (_, step) => {
      const wave = Math.sin(step * 0.33 + 2.4 * n) + 0.4 * Math.sin(step * 0.9 + n);
      return [step * width / 40, height * (0.66 + 0.14 * n - 0.04 * wave)];
    });
    g.fillPolygon([...crest, [width, height], [0, height]], { color: colorful ? color : "black" });
    if (!colorful) g.polyline(crest, pen);
  });
  g.fillRect(0, floor, width, height, { color: "black" });
  g.line(0, floor, width, floor, { ...pen, color: colorful ? SKY[3] : "white" });
}

/** A ball with a glint, a lit side and a shaded one. */
function ballImage(width: number, height: number, [lit, shaded]: string[]): Image {
  const rgba = new Uint8Array(4 * width * height);
  for (let at = 0; at < width * height; at++) {
    const x = (2 * (at % width) + 1) / width - 1, y = (2 * Math.floor(at / width) + 1) / height - 1;
    if (Math.hypot(x, y) > 1) continue;
    const fromLight = Math.hypot(x + 0.35, y + 0.4), rim = Math.hypot(x, y) > 0.9;
    const color = fromLight < 0.2 ? "#fff" : fromLight < 1.05 || rim ? lit : shaded;
    rgba.set([...[...color.slice(1)].map((digit) => 17 * parseInt(digit, 16)), 255], 4 * at);
  }
  return { width, height, rgba };
}
