/** The pictures that the GA144 must show without a wrong pixel. Tests and the benchmark share them. */
import type { Graphics } from "../mod.ts";
import { seeded } from "./measure.ts";

const PROSE =
  ("No memory holds this page. Each row is worked out from the one above it while the " +
    "beam is still on its way, by small computers that sleep until a neighbour has a word for them. ")
    .repeat(12);

/** Black and 31 others, each of which the DACs can make exactly. */
export const COLORS: readonly string[] = Array.from({ length: 32 }, (_, index) => {
  const [red, green] = [index & 3, index >> 2 & 3].map((step) => [0, 98, 182, 255][step]);
  return `rgb(${red} ${green} ${index >> 4 ? 255 : 0})`;
});

export const SCENES: Readonly<Record<string, (g: Graphics) => void>> = {
  "blue": (g) => g.clear("blue"),

  "30 rectangles": (g) => {
    const random = seeded(11);
    for (const color of COLORS.slice(1, 31)) {
      g.fillRect(random(800), random(580), 40 + random(260), 30 + random(200), { color });
    }
  },

  "mixed": (g) => {
    g.clear("rgb(0 0 98)");
    g.fillRect(40, 30, 600, 70, { color: COLORS[5] });
    g.circle(740, 330, 200, { color: "yellow" });
    g.fillCircle(200, 580, 110, { color: "red" });
    g.line(0, 0, 1023, 767, { color: "lime" });
    g.text(60, 45, "rasterloom on the GA144", { scale: 2 });
    for (let row = 0; row < 6; row++) g.text(40, 150 + 26 * row, PROSE.substr(40 * row, 40));
    g.text(420, 700, "one-pixel text: Hello, World", { font: "6x10", color: "yellow" });
  },

  "1,000 rectangles": (g) => {
    const random = seeded(5);
    for (let i = 0; i < 1000; i++) {
      const color = COLORS[1 + i % 31];
      g.fillRect(random(986), random(730), 8 + random(30), 8 + random(30), { color });
    }
  },

  "20 rows of 64 characters": (g) => {
    for (let row = 0; row < 20; row++) g.text(128, 64 + 32 * row, PROSE.substr(64 * row, 64));
  },

  "10 circles": (g) => {
    const random = seeded(2);
    for (const color of COLORS.slice(1, 11)) {
      g.circle(100 + random(824), 100 + random(568), 100, { color });
    }
  },

  "a 64×64 image at 4×": (g) => {
    const random = seeded(9), rgba = new Uint8Array(4 * 64 * 64);
    for (let at = 0; at < rgba.length; at += 4) {
      rgba.set([...COLORS[random(32)].match(/\d+/g)!.map(Number), 255], at);
    }
    g.image(384, 256, { width: 64, height: 64, rgba }, { size: [256, 256] });
  },

  "90 upright lines": (g) => {
    for (let i = 0; i < 90; i++) g.line(150 + 8 * i, 0, 150 + 8 * i, 767);
  },

  "36 spokes": (g) => {
    for (let i = 0; i < 36; i++) {
      const [x, y] = [Math.cos(i * Math.PI / 18), Math.sin(i * Math.PI / 18)];
      const color = COLORS[1 + i % 6];
      g.line(512 + 40 * x, 384 + 40 * y, 512 + 370 * x, 384 + 370 * y, { color });
    }
  },

  "40 lines": (g) => {
    const random = seeded(3);
    for (let i = 0; i < 40; i++) {
      g.line(random(1024), random(768), random(1024), random(768), { color: COLORS[1 + i % 7] });
    }
  },
};
