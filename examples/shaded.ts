/**
 * Shaded
 *
 * A ringed planet, shaded a pixel at a time and drawn as one image. The Flashwriter shows it in two
 * ways: as it comes, in mosaic blocks; or with its option `glyphs` set to `custom`, in 256 glyphs
 * that are designed for this picture.
 *
 * @boards flashwriter ft1024 vtg i82716 ga144 canvas reference
 */
import type { Graphics } from "rasterloom";

type Vector = readonly [number, number, number];

const SUN: Vector = [-0.66, -0.46, 0.594];
const POLE: Vector = [0.3, -0.87, 0.391];
const CLOUD: Vector = [1, 0.8, 0.5], ICE: Vector = [0.9, 0.85, 0.75];

const dotProduct = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** How much light the rings catch, at a distance in planet radii. */
function ringsAt(distance: number): number {
  if (distance < 1.3 || distance > 2.15 || Math.abs(distance - 1.84) < 0.05) return 0;
  return Math.min(1, 3 * (distance - 1.2)) * (0.62 + 0.16 * Math.sin(17 * distance));
}

/** The light and tint of the point (x, y), with the planet a unit sphere at the origin. */
function shade(x: number, y: number): [number, Vector] {
  const onRings: Vector = [x, y, -(POLE[0] * x + POLE[1] * y) / POLE[2]];
  const depth = 1 - x * x - y * y, distance = Math.hypot(...onRings);
  if (ringsAt(distance) > 0 && (depth < 0 || onRings[2] > 0)) {
    const sunward = dotProduct(onRings, SUN);
    const inShadow = sunward < 0 && distance ** 2 - sunward ** 2 < 1;
    return [ringsAt(distance) * (inShadow ? 0.04 : 1), ICE];
  }
  if (depth < 0) return [0, ICE];
  const point: Vector = [x, y, Math.sqrt(depth)], latitude = dotProduct(point, POLE);
  const belts = 0.85 + 0.15 * Math.sin(13 * latitude + 2 * Math.sin(5 * latitude));
  return [0.02 + belts * Math.max(0, dotProduct(point, SUN)) ** 1.2, CLOUD];
}

export default function (g: Graphics): void {
  const { width, height, font, screen: { pixelAspect, colors } } = g;
  const radius = Math.min(width * pixelAspect / 4.4, height / 3);
  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [light, tint] = shade(
        (x - width / 2) * pixelAspect / radius,
        (y - height / 2) / radius,
      );
      const pixel = tint.map((share) => 255 * (light * (colors > 2 ? share : 1)) ** (1 / 2.2));
      rgba.set([...pixel, 255], (y * width + x) * 4);
    }
  }
  g.image(0, 0, { width, height, rgba });
  const scale = Math.ceil(height / font.height / 32), line = scale * font.height;
  g.text(2 * scale * font.width, (Math.floor(height / line) - 2) * line, "SATURN", { scale });
}
