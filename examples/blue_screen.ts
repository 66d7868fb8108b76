/**
 * Blue screen and bar
 *
 * Chuck Moore's first two pictures from a GA144, here as two drawing calls. The chip stores only
 * their corners, in under ten words. `examples/ga144/` has the same picture written by hand.
 *
 * @boards ga144
 */
import type { Graphics } from "rasterloom";

export default function (g: Graphics): void {
  g.clear("blue");
  g.fillRect(g.width * 7 / 16, 0, g.width / 8, g.height, { color: "white" });
}
