import assert from "node:assert/strict";
import { score } from "../../bench/flashwriter_score.ts";
import { replay } from "../../mod.ts";
import { assertSameFrame, crop } from "../support/pictures.ts";
import { changedCells, greyImage, isLit, show, step, WAVES } from "./screens.ts";

const CUSTOM = { glyphs: "custom" };

/** Fills cells with different tiles: each spells its number in dots. The rest stay blank. */
function numberedCells(g, from, count) {
  g.clear();
  for (let cell = 0; cell < count; cell++) {
    for (let bit = 0; bit < 10; bit++) {
      if (from + cell >> bit & 1) g.point(cell % 80 * 8, Math.floor(cell / 80) * 10 + bit);
    }
  }
}

Deno.test("a circle, a long line and off-grid text are exact", async () => {
  const { report } = await show((g) => {
    g.circle(200, 120, 90);
    g.line(0, 239, 639, 3);
    g.text(403, 177, "Off the grid: Ωé");
  }, CUSTOM);
  assert.deepEqual([report.wrongPixels, report.warnings], [0, []]);
  assert.deepEqual(report.calls.map((call) => call.fidelity), ["exact", "exact", "exact"]);
});

Deno.test("256 different cells are exact, and 257 are not", async () => {
  assert.equal((await show((g) => numberedCells(g, 1, 255), CUSTOM)).report.wrongPixels, 0);
  const { report } = await show((g) => numberedCells(g, 1, 256), CUSTOM);
  assert.ok(report.wrongPixels > 0 && report.wrongPixels <= 10);
  assert.ok(report.calls.some((call) => /257 different cells/.test(call.reason ?? "")));
});

Deno.test("burning is no op of the report's, but a trace replays alone", async () => {
  const { g, report, frame } = await show((g) => g.point(3, 4), CUSTOM);
  assert.equal(report.ops, 1);
  const trace = await g.export("trace");
  assert.match(
    new TextDecoder().decode(trace),
    /burn [\dA-F]{2}4 10 +; glyph [\dA-F]{2}, line 4: \.\.\.#\.\.\.\./,
  );
  assertSameFrame(await replay(trace), frame);
});

Deno.test("text and lines come before texture", async () => {
  const { g, frame } = await show((g) => {
    g.image(0, 0, WAVES);
    g.text(83, 57, "Every dot of this", { background: "black" });
    g.line(0, 239, 639, 100);
  }, CUSTOM);
  const intended = g.intended();
  assertSameFrame(crop(frame, 88, 57, 128, 10), crop(intended, 88, 57, 128, 10));
  for (let y = 100; y < 240; y++) {
    for (let x = 0; x < 640; x++) {
      if (isLit(intended, x, y)) assert.ok(isLit(frame, x, y), `${x}, ${y}`);
    }
  }
});

Deno.test("text and mosaics in later frames need no new set", async () => {
  const { g } = await show((g) => g.circle(500, 100, 20), CUSTOM), before = await g.export("u22");
  const { report } = await step(g, (g) => {
    g.text(0, 0, "Sphinx of black quartz, judge my vow!");
    g.text(0, 10, "REVERSED", { color: "black", background: "white" });
    g.fillRect(4, 33, 100, 44);
  });
  assert.deepEqual([report.wrongPixels, report.warnings], [0, []]);
  assert.deepEqual(await g.export("u22"), before);
});

Deno.test("a frame warns if it adds to the set, and otherwise if it needs another", async () => {
  const { g } = await show((g) => numberedCells(g, 1, 100), CUSTOM);
  const warningsOf = async (from, count) => {
    const { report } = await step(g, (g) => numberedCells(g, from, count));
    assert.equal(report.wrongPixels, 0);
    return report.warnings.join();
  };
  assert.match(await warningsOf(101, 100), /added glyphs/);
  assert.equal(await warningsOf(51, 100), "");
  assert.match(await warningsOf(201, 100), /needed another character set/);
});

Deno.test("a picture's set serves while the picture pans, but not for one of other shades", async () => {
  const { g } = await show((g) => g.image(0, 0, WAVES), CUSTOM);
  const panned = greyImage((x, y) => 150 + 90 * Math.sin((x + 11) / 41) * Math.cos(y / 17));
  const kept = await step(g, (g) => g.image(0, 0, panned));
  assert.deepEqual(kept.report.warnings, []);
  assert.ok(score(kept.frame, panned) > 33);
  const rings = greyImage((x, y) => 128 + 120 * Math.cos((x * x + 4 * y * y) / 1500));
  assert.match(
    (await step(g, (g) => g.image(0, 0, rings))).report.warnings.join(),
    /needed another/,
  );
});

Deno.test("a changing caption leaves the rest of a picture still", async () => {
  const caption = (text) => (g) => g.text(0, 0, text, { background: "black" });
  const { g, bytes, frame } = await show((g) => (g.image(0, 0, WAVES), caption("0000")(g)), CUSTOM);
  const next = await step(g, caption("1234"));
  assert.deepEqual(changedCells(bytes, next.bytes), [[0, 0], [1, 0], [2, 0], [3, 0]]);
  assertSameFrame(crop(next.frame, 0, 10, 640, 230), crop(frame, 0, 10, 640, 230));
});
