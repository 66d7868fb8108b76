import assert from "node:assert/strict";
import { open, type Style } from "../../mod.ts";
import { assertPicture, colorAt, countLit, crop, drawn } from "../support/pictures.ts";
import { example, testOnEach } from "./example.ts";

example("colours are CSS, in any spelling", (g) => {
  const colors = ["red", "#0f0", "rgb(0 0 255)", "hsl(180, 100%, 50%)", "FUCHSIA", "#ffff00"];
  colors.forEach((color, x) => g.point(x, 0, { color }));
}, [
  "RGBCMY",
]);

example("nothing blends: alpha below a half paints nothing", (g) => {
  g.clear("blue");
  g.point(0, 0, { color: "rgb(255 0 0 / 0.49)" });
  g.point(1, 0, { color: "rgb(255 0 0 / 0.5)" });
  g.point(2, 0, { color: "transparent" });
}, [
  "BRB",
]);

example("ops are bitwise on red, green and blue", (g) => {
  g.clear("yellow");
  g.point(0, 0, { color: "cyan", op: "and" });
  g.point(1, 0, { color: "cyan", op: "xor" });
  g.point(2, 0, { color: "cyan", op: "or" });
  g.point(3, 0, { op: "invert" });
}, [
  "GM#B",
]);

example(
  "a pattern is tiled from the screen's origin",
  (g) => g.fillRect(1, 1, 6, 2, { pattern: ["#..", "##."] }),
  [
    ".......",
    ".#.##.#",
    "...#..#",
  ],
);

example("a pattern's gaps stay untouched", (g) => {
  g.fillRect(0, 0, 3, 1);
  g.fillRect(0, 0, 6, 1, { pattern: ["#."], color: "black" });
}, [
  ".#....",
]);

example("a pattern's gaps take the background, through the same op", (g) => {
  g.fillRect(0, 0, 2, 1);
  g.fillRect(0, 0, 4, 1, { pattern: ["#."], color: "black", background: "white", op: "xor" });
}, [
  "#..#",
]);

example("a numeric op without a pattern sees all ones", (g) => {
  g.point(0, 0, { op: 0xf0 });
  g.point(1, 0, { op: 0x0f });
}, [
  "#.",
]);

example("lineWidth stamps a square, with the odd pixel right and below", (g) => {
  g.point(1, 1, { lineWidth: 2 });
  g.point(5, 1, { lineWidth: 3 });
  g.point(9, 1, { lineWidth: 4 });
}, [
  "....###.####",
  ".##.###.####",
  ".##.###.####",
  "........####",
]);

example("a dash starts at the first point", (g) => {
  g.line(0, 0, 7, 0, { dash: [2, 1] });
  g.line(7, 1, 0, 1, { dash: [3, 2] });
}, [
  "##.##.##",
  "###..###",
]);

example(
  "a dash counts each joint once",
  (g) => g.polyline([[0, 0], [3, 0], [3, 4]], { dash: [2, 1] }),
  [
    "##.#",
    "...#",
    "....",
    "...#",
    "...#",
  ],
);

example("a dash runs clockwise round a rect", (g) => g.rect(0, 0, 4, 4, { dash: [2, 2] }), [
  "##..",
  "...#",
  "...#",
  "##..",
]);

example(
  "a dash runs clockwise round a circle, from above its centre",
  (g) => g.circle(2, 2, 2, { dash: [2, 3] }),
  [
    ".###.",
    "#....",
    ".....",
    ".....",
    "..##.",
  ],
);

example(
  "a dash is counted before it is thickened",
  (g) => g.line(0, 0, 8, 0, { dash: [1, 3], lineWidth: 2 }),
  [
    "##..##..##",
    "##..##..##",
  ],
);

example(
  "a dash's gaps do not take the background",
  (g) => g.line(0, 0, 3, 0, { dash: [1, 1], color: "black", background: "white" }),
  [
    "....",
  ],
);

example(
  "a key that means nothing to a call is ignored",
  (g) => g.fillRect(1, 0, 3, 1, { lineWidth: 5, dash: [1, 1], scale: 2, turns: 1 }),
  [
    ".###.",
    ".....",
  ],
);

testOnEach("each named op has X11's truth table", async (backend) => {
  // From the left: source and destination lit, the source alone, the destination alone, neither.
  const results = {
    clear: "....",
    and: "#...",
    andReverse: ".#..",
    copy: "##..",
    andInverted: "..#.",
    noop: "#.#.",
    xor: ".##.",
    or: "###.",
    nor: "...#",
    equiv: "#..#",
    invert: ".#.#",
    orReverse: "##.#",
    copyInverted: "..##",
    orInverted: "#.##",
    nand: ".###",
    set: "####",
  };
  const frame = await drawn([4, 16], (g) => {
    g.fillRect(0, 0, 4, 16, { pattern: ["#."] });
    (Object.keys(results) as Style["op"][]).forEach((op, y) => {
      g.fillRect(0, y, 2, 1, { op });
      g.fillRect(2, y, 2, 1, { op, color: "black" });
    });
  }, backend);
  assertPicture(frame, Object.values(results));
});

testOnEach("each numeric op draws its own number in binary", async (backend) => {
  const frame = await drawn([8, 256], (g) => {
    g.fillRect(0, 0, 8, 256, { pattern: ["#."] });
    for (let op = 0; op < 256; op++) {
      for (const x of [0, 2, 4, 6]) {
        g.fillRect(x, op, 2, 1, { op, color: x % 4 ? "black" : "white", pattern: ["####...."] });
      }
    }
  }, backend);
  const binary = (op: number) => op.toString(2).padStart(8, "0");
  const rows = Array.from(
    { length: 256 },
    (_, op) => binary(op).replace(/./g, (bit) => ".#"[+bit]),
  );
  assertPicture(frame, rows);
});

Deno.test("on one bit, a fill is dithered in linear light, anchored to the screen", async () => {
  const g = await open("ft1024");
  g.fillRect(0, 0, 64, 64, { color: "#808080" });
  g.fillRect(64, 0, 21, 64, { color: "#808080" });
  g.fillRect(85, 0, 43, 64, { color: "#808080" });
  const report = await g.present();
  const [whole, inTwo] = [0, 64].map((x) => crop(g.frame(), x, 0, 64, 64));
  assert.ok(Math.abs(countLit(whole) / 64 ** 2 - 0.216) < 0.02);
  assert.deepEqual(inTwo.rgba, whole.rgba);
  assert.equal(report.calls[0].fidelity, "approximated");
  assert.equal(colorAt(g.intended(), 0, 0), "808080");
});

Deno.test("on one bit, points and outlines are lit unless black", async () => {
  const frame = await drawn([5, 3], (g) => {
    g.point(0, 0, { color: "#000001" });
    g.rect(2, 0, 3, 3, { color: "navy" });
  }, "ft1024");
  assertPicture(frame, [
    "#.###",
    "..#.#",
    "..###",
  ]);
});
