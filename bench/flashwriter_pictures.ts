/** Six generated pictures of different sorts, in grey, at the Flashwriter's 640×240 dots. */
import { channelOfLight, rgb } from "../api/color.ts";
import { type Frame, frameOf } from "../api/images/image.ts";

export const WIDTH = 640, HEIGHT = 240;

/** The light, 0–1, at a point of a 4:3 tube: x runs from −4/3 to 4/3, and y down from −1 to 1. */
type Shader = (x: number, y: number) => number;

function lattice(x: number, y: number): number {
  const mixed = Math.imul(x, 374761393) + Math.imul(y, 668265263) | 0;
  const stirred = Math.imul(mixed ^ mixed >>> 13, 1274126177);
  return ((stirred ^ stirred >>> 16) >>> 0) / 2 ** 32;
}

/** Five octaves of value noise, about 0–1. */
function clouds(x: number, y: number): number {
  const ease = (t: number) => t * t * (3 - 2 * t);
  let sum = 0;
  for (let size = 1; size <= 16; size *= 2) {
    const i = Math.floor(x * size), j = Math.floor(y * size);
    const u = ease(x * size - i), v = ease(y * size - j);
    const along = (row: number) => lattice(i, row) * (1 - u) + lattice(i + 1, row) * u;
    sum += (along(j) * (1 - v) + along(j + 1) * v) / (2 * size);
  }
  return sum;
}

const spheres: Shader = (x, y) => {
  for (const [middleX, middleY, radius] of [[0.65, 0.35, 0.4], [-0.35, 0, 0.7]]) {
    const u = (x - middleX) / radius, v = (y - middleY) / radius, depth = 1 - u * u - v * v;
    if (depth < 0) continue;
    const facing = Math.max(0, -0.5 * u - 0.6 * v + 0.62 * Math.sqrt(depth));
    return 0.02 + 0.7 * facing ** 1.5 + 0.3 * facing ** 40;
  }
  if (y < 0.15) return 0.05 + 0.12 * (y + 1);
  return (Math.floor(x / y * 1.5) + Math.floor(2 / y)) % 2 === 0 ? 0.55 * y : 0.04;
};

const landscape: Shader = (x, y) => {
  for (let ridge = 0; ridge < 4; ridge++) {
    const crest = 0.9 - 0.28 * ridge - 0.6 * clouds(1.5 * x + 9 * ridge, ridge);
    if (y > crest) return (0.02 + 0.09 * ridge) * (0.5 + clouds(5 * x, 5 * y));
  }
  return Math.hypot(x - 0.6, y + 0.6) < 0.16 ? 1 : 0.3 + 0.7 * clouds(1.2 * x, 4 * y) ** 1.5;
};

const mandelbrot: Shader = (x, y) => {
  for (let step = 0, u = 0, v = 0; step < 80; step++) {
    [u, v] = [u * u - v * v + 1.1 * x - 0.65, 2 * u * v + 1.1 * y];
    const size = Math.hypot(u, v);
    if (size > 16) return Math.max(0, (step - Math.log2(Math.log2(size))) / 18) ** 1.3;
  }
  return 0;
};

const moon: Shader = (x, y) => {
  const u = x / 0.9, v = y / 0.9, depth = 1 - u * u - v * v;
  if (depth < 0) return 0;
  const w = Math.sqrt(depth), facing = Math.max(0, 0.65 * u - 0.2 * v + 0.73 * w);
  return facing * 2.4 * clouds(5 * u / (1 + w) + 20, 5 * v / (1 + w)) ** 2;
};

const rings: Shader = (x, y) => 0.5 + 0.5 * Math.cos(14 * (x * x + y * y));

/** A smooth ramp above a wedge of eleven steps, both even to the eye. */
const ramps: Shader = (x, y) => {
  const level = 0.5 + 3 * x / 8;
  return (y < 0 ? level : Math.floor(level * 11) / 10) ** 2.2;
};

export const SHADERS = { spheres, landscape, mandelbrot, moon, rings, ramps };

export function render(shader: Shader): Frame {
  const pixels = new Int32Array(WIDTH * HEIGHT).map((_, at) => {
    const x = (at % WIDTH + 0.5 - WIDTH / 2) / HEIGHT;
    const y = (Math.floor(at / WIDTH) + 0.5) / HEIGHT * 2 - 1;
    const grey = channelOfLight(shader(x, y));
    return rgb(grey, grey, grey);
  });
  return frameOf(WIDTH, HEIGHT, pixels);
}
