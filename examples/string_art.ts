/**
 * String art
 *
 * Straight threads whose envelope is a curve. They are far more than the GA144's store holds, so
 * each long one gets a node of its own, which steps it down the screen by Bresenham's rule.
 *
 * @boards ga144 i82716 ft1024 vtg
 */
import type { Graphics } from "rasterloom";

const THREADS = 11;
const COLORS = ["yellow", "aqua", "lime", "fuchsia"];

export default function (g: Graphics): void {
  const { dot, colors, pixelAspect } = g.screen;
  // Where marks are coarse, fewer threads keep their gaps.
  const threads = dot[0] > 1 ? 6 : THREADS;
  const reachY = 0.47 * Math.min(g.height, g.width * pixelAspect);
  const reachX = Math.min(0.47 * g.width, 1.3 * reachY / pixelAspect);
  const [x, y] = [g.width / 2, g.height / 2];

  [[1, -1], [1, 1], [-1, 1], [-1, -1]].forEach(([across, down], quarter) => {
    const color = colors > 2 ? COLORS[quarter] : "white";
    for (let pin = 1; pin <= threads; pin++) {
      const out = pin / threads, up = (threads + 1 - pin) / threads;
      g.line(x + across * out * reachX, y, x, y + down * up * reachY, { color });
    }
  });
}
