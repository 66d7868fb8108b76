import assert from "node:assert/strict";
import { colan } from "../../backends/colan/mod.ts";
import { bitmap, type Graphics, open } from "../../mod.ts";
import { textOf } from "./screen_text.ts";

/** Cells are 8×14. */
async function artOf(draw: (g: Graphics) => unknown) {
  const g = await open(colan);
  draw(g);
  await g.present();
  return textOf(g.frame());
}

Deno.test("a box has edges and corners wherever it lies in its cells, and text wins", async () => {
  for (const [x, y] of [[0, 0], [4, 7], [7, 13], [0, 13]]) {
    const art = await artOf((g) => {
      g.rect(x, y, 41, 43);
      g.text(16, 0, "ab");
    });
    assert.deepEqual(art, ["+-ab-+", "|    |", "|    |", "+----+"], `${x}, ${y}`);
  }
});

Deno.test("diagonals lean the right way, and crossing lines meet in a plus", async () => {
  assert.deepEqual(await artOf((g) => g.line(0, 0, 23, 41)), ["\\", " \\", "  \\"]);
  assert.deepEqual(await artOf((g) => g.line(23, 0, 0, 41)), ["  /", " /", "/"]);
  const cross = await artOf((g) => (g.line(12, 0, 12, 41), g.line(0, 20, 23, 20)));
  assert.deepEqual(cross, [" |", "-+-", " |"]);
});

Deno.test("a thick line across two cells is drawn once", async () => {
  assert.deepEqual(await artOf((g) => g.fillRect(7, 0, 3, 28)), [" |", " |"]);
  assert.deepEqual(await artOf((g) => g.fillRect(0, 12, 24, 3)), ["---"]);
});

Deno.test("fills climb a ramp by brightness, and a dither is a shade", async () => {
  const greys = await artOf((g) =>
    [0x33, 0x66, 0x99, 0xcc, 0xff].forEach((level, at) =>
      g.fillRect(16 * at, 0, 16, 14, { color: `rgb(${level} ${level} ${level})` })
    )
  );
  assert.deepEqual(greys, ["..::==**##"]);
  assert.deepEqual(await artOf((g) => g.fillRect(0, 0, 24, 14, { pattern: ["#.", ".#"] })), [
    "===",
  ]);
});

Deno.test("a dark line shows on a fill, and words keep a space from it", async () => {
  const art = await artOf((g) => {
    g.fillRect(0, 0, 64, 28);
    g.line(12, 0, 12, 27, { color: "black" });
    g.text(32, 0, "ab", { color: "black" });
  });
  assert.deepEqual(art, ["#|# ab #", "#|######"]);
});

Deno.test("a dark backdrop is paper, and a lone point is a dot", async () => {
  assert.deepEqual(await artOf((g) => (g.clear("navy"), g.text(0, 0, "on navy"))), ["on navy"]);
  assert.deepEqual(await artOf((g) => g.point(20, 20)), ["", "  ."]);
});

Deno.test("a sprite hides text only while it is there", async () => {
  const g = await open(colan);
  g.text(0, 0, "a   b");
  const block = g.sprite(bitmap(Array(14).fill("#".repeat(8))), 0, 0);
  await g.present();
  assert.deepEqual(textOf(g.frame()), ["#   b"]);
  block.remove();
  assert.equal((await g.present()).wrongPixels, 0);
});

Deno.test("a slanting line is one mark thick, and unbroken", async () => {
  for (let offset = 0; offset < 14; offset += 3) {
    for (const lineWidth of [1, 3]) {
      for (const rise of [30, 90, 170]) {
        const art = await artOf((g) =>
          g.line(0, 14 + offset, 239, 14 + offset + rise, { lineWidth })
        );
        for (let column = 0; column < 30; column++) {
          const marks = art.map((row) => row[column] ?? "").join("").replaceAll(" ", "");
          assert.match(marks, /^['._-]$/, art.join("\n"));
        }
      }
      for (const [run, mark] of [[20, "|"], [90, "\\"], [150, "\\"]]) {
        const art = await artOf((g) => g.line(8 + offset, 0, 8 + offset + run, 279, { lineWidth }));
        assert.deepEqual(art.map((row) => row.trim()), Array(20).fill(mark));
      }
    }
  }
});

Deno.test("a shallow line shows its height in each cell", async () => {
  // A row in five columns: it passes through each fifth of a cell in turn.
  assert.deepEqual(await artOf((g) => g.line(0, 0, 79, 27)), ["'--._", "     '--._"]);
});

Deno.test("a white page is left blank under lines or text, but not when it is all there is", async () => {
  const onWhite = (draw) => artOf((g) => (g.clear("white"), draw(g)));
  assert.deepEqual(await onWhite((g) => g.text(0, 0, "ink", { color: "black" })), ["ink"]);
  assert.deepEqual(await onWhite((g) => g.line(12, 0, 12, 27, { color: "black" })), [" |", " |"]);
  assert.deepEqual(await onWhite(() => {}), Array(25).fill("#".repeat(80)));
});
