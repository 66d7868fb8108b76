import assert from "node:assert/strict";
import { bitmap, open } from "../../mod.ts";
import { colorAt, countLit, crop, drawn, imageFrom } from "../support/pictures.ts";
import { example, opaque } from "./example.ts";

example("a bitmap is white or transparent, whatever the colour", (g) => {
  g.point(1, 0);
  g.image(0, 0, bitmap(["#. #"]), { color: "black" });
}, [
  "##.#",
]);

example(
  "alpha below 128 is transparent",
  (g) => g.image(0, 0, imageFrom(4, 1, (x) => [255, 255, 255, [0, 127, 128, 255][x]])),
  [
    "..##",
  ],
);

example(
  "an image's transparent pixels are never painted",
  (g) => g.image(0, 0, bitmap(["#.#"]), { op: "set", background: "white" }),
  [
    "#.#",
  ],
);

example("an image goes through its op", (g) => {
  g.fillRect(0, 0, 2, 1);
  g.image(0, 0, opaque(["#.#."]), { op: "xor" });
}, [
  ".##.",
]);

example("an image may hang off the screen", (g) => g.image(-1, -1, bitmap(["###", "#.#", "##."])), [
  ".#.",
  "#..",
]);

example("scale magnifies an image", (g) => g.image(0, 0, bitmap(["#.", ".#"]), { scale: 2 }), [
  "##..",
  "##..",
  "..##",
  "..##",
]);

example(
  "size grows an image by the nearest pixel, and overrides scale",
  (g) => g.image(0, 0, bitmap(["#.#"]), { size: [5, 2], scale: 3 }),
  [
    "##.##.",
    "##.##.",
    "......",
  ],
);

example("a call takes its arguments' values when it is made", (g) => {
  const [image, points, pattern] = [opaque(["##"]), [[3, 0], [4, 0]], ["#"]];
  g.image(0, 0, image);
  g.polyline(points, { pattern });
  g.sprite(image, 6, 0);
  image.rgba.fill(0);
  points[1][0] = 0;
  pattern[0] = ".";
}, [
  "##.##.##",
]);

Deno.test("size shrinks an image by averaging light", async () => {
  const frame = await drawn([2, 2], (g) => g.image(0, 0, opaque(["#.##"]), { size: [2, 2] }));
  // Half of white's light is 1.055 × 0.5^(1 / 2.4) − 0.055 = 0.735 in sRGB: 188 of 255.
  assert.deepEqual([colorAt(frame, 0, 1), colorAt(frame, 1, 1)], ["bcbcbc", "ffffff"]);
});

Deno.test("on one bit, ordered dither repeats and none is a threshold", async () => {
  const g = await open("ft1024");
  const grey = (level: number) => imageFrom(64, 64, () => [level, level, level, 255]);
  g.image(0, 0, grey(128), { dither: "ordered" });
  g.image(64, 0, grey(60), { dither: "none" });
  g.image(128, 0, grey(230), { dither: "none" });
  await g.present();
  const frame = g.frame();
  const [ordered, dark, light] = [0, 64, 128].map((x) => countLit(crop(frame, x, 0, 64, 64)));
  assert.ok(Math.abs(ordered / 64 ** 2 - 0.216) < 0.02);
  assert.deepEqual(crop(frame, 32, 16, 16, 16).rgba, crop(frame, 0, 0, 16, 16).rgba);
  assert.deepEqual([dark, light], [0, 64 ** 2]);
});
