import assert from "node:assert/strict";
import { open, type Style } from "../../mod.ts";
import { assertPicture, countLit, crop, drawn } from "../support/pictures.ts";
import { example, testOnEach, TINY_FONT as font } from "./example.ts";

example("text starts at the top left of its line box", (g) => g.text(1, 1, "LI", { font }), [
  "......",
  ".#..#.",
  ".##.#.",
]);

example(
  "a line feed starts a line, and a carriage return is ignored",
  (g) => g.text(0, 0, "I\rI\r\nL", { font }),
  [
    "#..#.",
    "#..#.",
    ".....",
    "#....",
    "##...",
  ],
);

example("tabs stop every 8 spaces", (g) => g.text(1, 0, "II\tL", { font }), [
  ".#..#....................#.",
  ".#..#....................##",
]);

example("align places each line about x", (g) => {
  g.text(3, 0, "LL\nL", { font, align: "center" });
  g.text(13, 0, "LL\nL", { font, align: "right" });
}, [
  "#..#...#..#..",
  "##.##..##.##.",
  ".............",
  "..#.......#..",
  "..##......##.",
]);

example(
  "background fills each line's own box",
  (g) => g.text(0, 0, "LI\nI", { font, color: "black", background: "white" }),
  [
    ".##.##.",
    "..#.##.",
    "######.",
    ".##....",
    ".##....",
    "###....",
  ],
);

example("scale magnifies text", (g) => g.text(0, 0, "LI", { font, scale: 2 }), [
  "##....##",
  "##....##",
  "####..##",
  "####..##",
]);

example(
  "maxWidth wraps at spaces, and drops them",
  (g) => g.text(0, 0, "I I  LL", { font, maxWidth: 12 }),
  [
    "#.....#.....",
    "#.....#.....",
    "............",
    "#..#........",
    "##.##.......",
  ],
);

example(
  "a word longer than maxWidth breaks between letters",
  (g) => g.text(0, 0, "IIL", { font, maxWidth: 8 }),
  [
    "#..#....",
    "#..#....",
    "........",
    "#.......",
    "##......",
  ],
);

example("turns rotates clockwise, and (x, y) stays the top left", (g) => {
  for (const turns of [1, 2, 3] as const) g.text([0, 4, 11][turns - 1], 0, "LI", { font, turns });
}, [
  ".##...........",
  ".#....#.##....",
  "......#..#.##.",
  ".##...........",
  "............#.",
  "...........##.",
]);

example(
  "after an odd number of turns, align is about y",
  (g) => g.text(0, 4, "L", { font, turns: 1, align: "right" }),
  [
    "...",
    ".##",
    ".#.",
    "...",
    "...",
  ],
);

testOnEach("measureText() gives the size of the whole block", async (backend) => {
  const g = await open(backend);
  const measure = (text: string, style?: Style) => {
    const { width, height } = g.measureText(text, { font, ...style });
    return [width, height];
  };
  assert.deepEqual(measure(""), [0, 3]);
  assert.deepEqual(measure("I\nLLL"), [9, 6]);
  assert.deepEqual(measure("I\tI"), [27, 3]);
  assert.deepEqual(measure("LL", { scale: 4 }), [24, 12]);
  assert.deepEqual(measure("LL LL", { maxWidth: 10 }), [6, 6]);
  assert.deepEqual(measure("LLL", { turns: 1 }), [3, 9]);
  assert.deepEqual(measure("Ωж┼", { font: "6x10" }), [18, 10]);
  assert.deepEqual(g.measureText("ab"), { width: 2 * g.font.width, height: g.font.height });
  assert.equal((await g.present()).calls.length, 0);
});

testOnEach("a missing glyph draws a box and warns once", async (backend) => {
  const g = await open(backend);
  g.text(0, 0, "🧵🧵");
  const first = await g.present();
  assert.equal(first.warnings.length, 1);
  assert.match(first.warnings[0], /1F9F5/i);
  assert.ok(countLit(crop(g.frame(), 0, 0, g.font.width, g.font.height)) >= 8);
  assert.equal(g.measureText("🧵").width, g.font.width);
  g.text(0, 40, "🧵");
  assert.deepEqual((await g.present()).warnings, []);
});

Deno.test("on one bit, text is lit unless black, or the brighter of it and its background", async () => {
  const frame = await drawn([9, 3], (g) => {
    g.text(0, 0, "L", { font, color: "navy" });
    g.text(3, 0, "L", { font, color: "yellow", background: "gray" });
    g.text(6, 0, "L", { font, color: "navy", background: "gray" });
  }, "ft1024");
  assertPicture(frame, [
    "#..#...##",
    "##.##...#",
    "......###",
  ]);
});
