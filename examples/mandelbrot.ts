/**
 * Mandelbrot set
 *
 * One smoothly shaded image with hundreds of colours, so each board has to make its own choice.
 * The Intel 82716 picks sixteen of its 4,096 and dithers between them; a 1-bit board dithers light.
 */
import type { Graphics } from "rasterloom";

const MAX_STEPS = 200;
const ESCAPE_RADIUS = 16;
/** From far outside the set to its edge. */
const RAMP = [[0, 0, 17], [17, 34, 102], [34, 119, 187], [221, 238, 238], [255, 187, 34], [
  153,
  51,
  0,
]];
const GREY_RAMP = [0, 150, 230, 255, 255, 255].map((level) => [level, level, level]);

export default function (g: Graphics): void {
  const { width, height, screen: { pixelAspect } } = g;
  const unit = Math.max(3.1 / (width * pixelAspect), 2.4 / height);
  const ramp = g.screen.colors > 2 ? RAMP : GREY_RAMP;
  const rgba = new Uint8Array(4 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const real = (x + 0.5 - width / 2) * pixelAspect * unit - 0.7;
      const steps = stepsToEscape(real, (y + 0.5 - height / 2) * unit);
      if (steps < MAX_STEPS) rgba.set(colorAfter(steps, ramp), at);
      rgba[at + 3] = 255;
    }
  }
  g.image(0, 0, { width, height, rgba });
}

/** With a fraction for how far past the radius the last step went, which removes the bands. */
function stepsToEscape(real: number, imaginary: number): number {
  for (let step = 0, x = 0, y = 0; step < MAX_STEPS; step++) {
    const square = x * x + y * y;
    if (square > ESCAPE_RADIUS ** 2) return step - Math.log2(Math.log2(square) / 2);
    const next = x * x - y * y + real;
    y = 2 * x * y + imaginary;
    x = next;
  }
  return MAX_STEPS;
}

function colorAfter(steps: number, ramp: number[][]): number[] {
  const place = (ramp.length - 1) * (1 - Math.exp(-Math.max(0, steps - 1) / 22));
  const below = Math.min(Math.floor(place), ramp.length - 2), share = place - below;
  return ramp[below].map((value, c) => Math.round(value + share * (ramp[below + 1][c] - value)));
}
