// Faults that users of other drawing libraries have met.

import assert from "node:assert/strict";
import { bitmap, type Graphics, open, type Style } from "../../mod.ts";
import { Random } from "../../suite/random.ts";
import {
  assertPicture,
  assertSameFrame,
  countLit,
  crop,
  drawn,
  pictureOf,
} from "../support/pictures.ts";
import { example, opaque, testOnEach } from "./example.ts";

/** The board's own screen, where a script pixel is one dot. */
async function fullScreen(backend: string, script: (g: Graphics) => void) {
  const g = await open(backend);
  script(g);
  await g.present();
  return g.frame();
}

testOnEach("work does not grow with the coordinates", async (backend) => {
  const column = await fullScreen(backend, (g) => g.line(0, 0, 0, 2e9));
  assert.equal(countLit(column), column.height);
  assert.equal(countLit(crop(column, 0, 0, 1, column.height)), column.height);

  const far = 1e9;
  const leftColumn: ((g: Graphics) => void)[] = [
    (g) => g.polyline([[0, -far], [0, far], [far, far]]),
    (g) => g.rect(0, -far, far, 2 * far),
    (g) => g.fillRect(-far, -far, far + 1, 2 * far),
    (g) => g.circle(far, 0, far),
    (g) => g.circle(far, 0, far, { dash: [1, 0] }),
    (g) => g.fillEllipse(-far, 0, far, 2 * far),
    (g) => g.arc(-far, 0, far, -1, 1),
    (g) => g.roundRect(0, -far, far, 2 * far, far / 4),
    (g) => g.fillPolygon([[0, -far], [0, far], [-far, 0]]),
  ];
  for (const script of leftColumn) {
    assertPicture(await drawn([3, 3], script, backend), ["#..", "#..", "#.."], String(script));
  }
  await assert.rejects(fullScreen(backend, (g) => g.line(0, 0, 0, 1e10)), RangeError);
});

testOnEach("products of coordinates do not overflow", async (backend) => {
  const corners = [[-1e5, -1e5], [3e5, -1e5], [-1e5, 3e5]];
  const full = await fullScreen(backend, (g) => g.fillPolygon(corners));
  assert.equal(countLit(full), full.width * full.height);

  const rows = pictureOf(await fullScreen(backend, (g) => g.fillEllipse(512, 384, 500, 380)));
  rows.forEach((row, y) => {
    const halfWidth = Math.floor(500.5 * Math.sqrt(1 - ((y - 384) / 380.5) ** 2));
    const expected = Array.from(row, (_, x) => Math.abs(x - 512) <= halfWidth ? "#" : ".");
    assert.equal(row, expected.join(""), `row ${y}`);
  });
  assert.equal(rows.filter((row) => row.includes("#")).length, 761);
  assert.equal(rows[384].indexOf("#"), 12);
});

example("a division by zero is an error, not a hang", (g) => {
  g.point(0, 0);
  assert.throws(() => g.line(1 / 0, 0, 5, 5), /line.*x0/);
  g.point(2, 0);
}, ["#.#"]);

testOnEach("no call paints a pixel twice", async (backend) => {
  const star = [[30, 2], [46, 55], [3, 20], [57, 20], [14, 55]];
  const calls: ((g: Graphics, style: Style) => void)[] = [
    (g, style) => g.fillCircle(30, 30, 16, style),
    (g, style) => g.circle(30, 30, 16, style),
    (g, style) => g.ellipse(30, 30, 25, 1, style),
    (g, style) => g.arc(30, 30, 16, 1, 7.28, style),
    (g, style) => g.rect(5, 5, 1, 30, style),
    (g, style) => g.roundRect(5, 5, 31, 11, 5, style),
    (g, style) => g.polyline([[5, 5], [50, 20], [5, 5]], style),
    (g, style) => g.polygon(star, style),
    (g, style) => g.fillPolygon(star, style),
  ];
  for (const call of calls) {
    for (const lineWidth of [1, 4]) {
      const plain = await drawn([60, 60], (g) => call(g, { lineWidth }), backend);
      const xored = await drawn([60, 60], (g) => call(g, { lineWidth, op: "xor" }), backend);
      assert.ok(countLit(plain) > 0);
      assertSameFrame(xored, plain, `xor should change nothing in ${call}`);
    }
  }
});

testOnEach("a thick line is neither notched nor cancelled at a joint", async (backend) => {
  const stamped = await drawn([80, 50], (g) => {
    for (let x = 10; x <= 70; x++) g.fillRect(x - 4, 10 + Math.abs(x - 40) - 4, 9, 9);
  });
  for (const op of ["copy", "xor"] as const) {
    const points = [[10, 40], [40, 10], [70, 40]];
    const frame = await drawn([80, 50], (g) => g.polyline(points, { lineWidth: 9, op }), backend);
    assertSameFrame(frame, stamped);
    assertPicture(crop(frame, 35, 5, 11, 2), ["...........", ".#########."]);
  }
});

example("a fill reaches its bottom and right edges", (g) => {
  g.fillPolygon([[0, 0], [4, 0], [4, 4], [0, 4]]);
}, [...Array(5).fill("#####."), "......"]);

example("an overlapping copy does not read what it has written", (g) => {
  g.image(0, 0, bitmap(["#.##", "#.##"]));
  g.rasterCopy(0, 0, 4, 1, 1, 0);
  g.rasterCopy(0, 1, 4, 1, 1, 1, { erase: true });
}, [
  "##.##...",
  ".#.##...",
]);

testOnEach("overlap is safe in all eight directions, across word boundaries", async (backend) => {
  const random = new Random(8);
  const noise = random.list(
    12,
    12,
    () => random.list(80, 80, () => random.pick([..."#."])).join(""),
  );
  const inSource = (x: number, y: number) => x >= 19 && x < 60 && y >= 3 && y < 9;
  const g = await open(backend);
  for (const erase of [false, true]) {
    for (const dx of [-17, -1, 0, 1, 17]) {
      for (const dy of [-2, 0, 2]) {
        g.image(0, 0, opaque(noise));
        g.rasterCopy(19, 3, 41, 6, 19 + dx, 3 + dy, { erase });
        await g.present();
        const expected = noise.map((row, y) =>
          row.replace(/./g, (old, x) => {
            if (inSource(x - dx, y - dy)) return noise[y - dy][x - dx];
            return erase && inSource(x, y) ? "." : old;
          })
        );
        assertPicture(crop(g.frame(), 0, 0, 80, 12), expected, `the copy by ${[dx, dy, erase]}`);
      }
    }
  }
});
