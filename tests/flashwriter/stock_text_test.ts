import assert from "node:assert/strict";
import { bitmap } from "../../mod.ts";
import { litBlocks, rowText, show, step, WAVES } from "./screens.ts";

Deno.test("a word on the grid costs one write a letter, and is exact", async () => {
  const { report, bytes } = await show((g) => g.text(16, 30, "Flashwriter"));
  assert.equal(rowText(bytes, 3), "  Flashwriter");
  assert.deepEqual(report.calls, [{ name: "text", ops: 11, fidelity: "exact" }]);
  assert.deepEqual([report.ops, report.wrongPixels], [11, 0]);
  assert.ok(report.hardwareSeconds > 11 * 5.25e-6 && report.hardwareSeconds < 4 * 63.7e-6);
});

for (const glyphs of ["stock", "custom"]) {
  Deno.test(`an unchanged frame costs nothing in ${glyphs}, even when it is drawn again`, async () => {
    const draw = (g) => {
      g.image(0, 0, WAVES);
      g.fillCircle(100, 100, 50, { color: "gray" });
      g.line(0, 0, 639, 200);
      g.text(13, 27, "off the grid");
    };
    const { g } = await show(draw, { glyphs });
    for (const again of [() => {}, draw]) {
      const { report } = await step(g, again);
      assert.deepEqual([report.ops, report.hardwareSeconds, report.warnings], [0, 0, []]);
    }
  });
}

Deno.test("text off the grid snaps to the nearest cells, and says how far it moved", async () => {
  const { report, bytes } = await show((g) => g.text(19, 27, "moved"));
  assert.equal(rowText(bytes, 3), "  moved");
  assert.deepEqual([report.ops, report.calls[0].fidelity], [5, "approximated"]);
  assert.match(report.calls[0].reason, /moved by \(-3, 3\)/);
});

Deno.test("dark on light is reverse video, however it came about", async () => {
  const ways = [
    (g) => g.text(0, 0, "Hi", { color: "black", background: "white" }),
    (g) => (g.fillRect(0, 0, 16, 10), g.text(0, 0, "Hi", { color: "black" })),
    (g) => (g.fillRect(0, 0, 16, 10), g.text(0, 0, "Hi", { op: "xor" })),
    (g) => (g.text(0, 0, "Hi"), g.fillRect(0, 0, 16, 10, { op: "invert" })),
  ];
  for (const way of ways) {
    const { bytes, report } = await show(way);
    assert.deepEqual([bytes[0], bytes[1], report.wrongPixels], [0xc8, 0xe9, 0], String(way));
  }
  const { bytes } = await show((g) => {
    g.text(0, 0, "a    b", { color: "navy", background: "yellow" });
    g.text(0, 10, "a    b", { color: "yellow", background: "navy" });
  });
  assert.deepEqual([bytes[0], bytes[2], rowText(bytes, 1)], [0xe1, 0x80, "a    b"]);
});

Deno.test("text stays whole over a picture, and under a thin line", async () => {
  const { bytes } = await show((g) => {
    g.image(0, 0, WAVES);
    g.text(80, 50, "two words");
    g.line(80, 50, 84, 59, { color: "black" });
  });
  assert.equal(rowText(bytes, 5).slice(10, 19), "two words");
});

Deno.test("a rule between two words of one call is not lost", async () => {
  const { bytes } = await show((g) => (g.line(10, 0, 10, 29), g.text(0, 10, "a b")));
  assert.deepEqual([...bytes.subarray(80, 83)], [0x61, 0x87, 0x62]);
});

Deno.test("every usual way of erasing text works, off the grid too", async () => {
  const erasers = [
    (g) => g.clear(),
    (g) => g.fillRect(19, 26, 40, 10, { color: "black" }),
    (g) => g.fillCircle(40, 30, 30, { color: "black" }),
    (g) => g.text(19, 26, "E-_T.", { color: "black" }),
    (g) => g.text(19, 26, "E-_T.", { op: "xor" }),
    (g) => g.text(19, 26, "     ", { background: "black" }),
    (g) => g.rasterCopy(100, 100, 40, 10, 19, 26),
  ];
  for (const erase of erasers) {
    const { g } = await show((g) => g.text(19, 26, "E-_T."));
    const { report } = await step(g, erase);
    assert.deepEqual([report.ops, report.wrongPixels], [5, 0], String(erase));
  }
});

Deno.test("scrolling moves letters and mosaics, and writes only the cells that change", async () => {
  const { g } = await show((g) => {
    g.text(0, 0, "line 1\nline 2\nline 3");
    g.fillRect(80, 20, 4, 10);
  });
  const { report, bytes } = await step(
    g,
    (g) => g.rasterCopy(0, 10, 640, 230, 0, 0, { erase: true }),
  );
  assert.deepEqual([0, 1, 2].map((row) => rowText(bytes, row)), ["line 2", "line 3    #", ""]);
  // Two digits, the five letters of the last line, and the mosaic's old and new cells.
  assert.deepEqual(report.calls, [{ name: "rasterCopy", ops: 9, fidelity: "exact" }]);
});

Deno.test("scrolling by single lines adds up, and never doubles a letter", async () => {
  const { g } = await show((g) => g.text(0, 50, "HIM"));
  for (let y = 49; y >= 30; y--) {
    const { bytes } = await step(g, (g) => g.rasterCopy(0, 1, 640, 239, 0, 0));
    assert.equal(rowText(bytes, Math.round(y / 10)), "HIM");
    assert.equal(bytes.filter((byte) => byte !== 0x20).length, 3);
  }
});

Deno.test("a sprite hides a letter only while it is over it", async () => {
  const { g } = await show((g) => g.text(0, 0, "abc"));
  const sprite = g.sprite(bitmap(Array(10).fill("####")), 8, 0);
  assert.deepEqual([...(await step(g, () => {})).bytes.subarray(0, 3)], [0x61, 0x87, 0x63]);
  const { bytes, report } = await step(g, () => sprite.remove());
  assert.deepEqual([rowText(bytes, 0), report.ops], ["abc", 1]);
});

Deno.test("small text in any font or direction becomes letters, and large text mosaics", async () => {
  const { bytes, report } = await show((g) => {
    g.text(1, 1, "tiny\nfont", { font: "5x7" });
    g.text(0, 48, "up", { turns: 3 });
    g.text(0, 100, "L", { scale: 4 });
  });
  assert.deepEqual([0, 1, 5, 6, 11].map((row) => rowText(bytes, row)), [
    "tiny",
    "font",
    "u",
    "p",
    "#",
  ]);
  assert.match(report.calls[0].reason, /board's own upright 8×10 letters/);
  assert.match(report.calls[2].reason, /mosaic/);
});

Deno.test("characters beyond ASCII take stand-ins, and sextants are exact", async () => {
  const { bytes, report } = await show((g) => {
    g.text(0, 0, "é“→┌─│Ω");
    g.text(0, 10, "█▌▐▒\u{1fb00}\u{1fb3b}");
  });
  assert.deepEqual([rowText(bytes, 0), bytes[6]], ['e">+-|#', 0x7f]);
  assert.match(report.calls[0].reason, /only ASCII/);
  assert.deepEqual([...bytes.subarray(80, 86)], [0x80, 0x87, 0x07, 0x7f, 0x9f, 0x1f]);
  assert.equal(report.calls[1].fidelity, "exact");
});

Deno.test("a magnified letter has the same blocks wherever it lies", async () => {
  for (const scale of [4, 5, 6, 9]) {
    const shapes = new Set();
    for (const shift of [0, 1, 2, 3, 5]) {
      const { frame } = await show((g) => g.text(40 + shift, 40 + shift, "8", { scale }));
      const blocks = [...litBlocks(frame)].map((block) => block.split(",").map(Number));
      const [left, top] = blocks[0];
      shapes.add(blocks.map(([x, y]) => [x - left, y - top]).join(" "));
    }
    assert.equal(shapes.size, 1, `scale ${scale}`);
  }
});

Deno.test("at scale 4 each dot of a letter is one block, however it is turned", async () => {
  const dots = await show((g) => g.text(0, 0, "F"));
  const count = dots.frame.rgba.filter((value, at) => at % 4 === 0 && value > 0).length;
  for (const turns of [0, 1, 2, 3]) {
    const { frame } = await show((g) => g.text(41, 43, "F", { scale: 4, turns }));
    assert.equal(litBlocks(frame).size, count);
  }
});

Deno.test("a word in a wider font has no stray gaps", async () => {
  const { bytes } = await show((g) => {
    g.text(0, 0, "Flashwriter", { font: "10x20" });
    g.text(0, 50, "wide", { font: "10x20", scale: 2 });
  });
  const rows = Array.from({ length: 24 }, (_, row) => rowText(bytes, row).trim());
  assert.deepEqual(rows.filter(Boolean), ["Flashwriter", "w i d e"]);
});
