import assert from "node:assert/strict";
import { backends, bitmap, open } from "../../mod.ts";
import { colorAt, countLit } from "../support/pictures.ts";

const FAR = 2 ** 31;

for (const backend of backends) {
  Deno.test(`${backend.name} draws what shows of calls at the limit of the coordinates`, async () => {
    const g = await open(backend, { size: [512, 240] });
    const pen = { lineWidth: 256, dash: [1, 300] };
    g.line(-FAR, -FAR, FAR, FAR, pen);
    g.arc(50, FAR, FAR - 30, 1, 6, pen);
    g.roundRect(20, 20, FAR, FAR, FAR, pen);
    g.text(-500, -500, "Wm\n".repeat(300), { scale: 256, turns: 1 });
    g.rasterCopy(0, 0, FAR, FAR, -FAR, 5, { erase: true });
    g.sprite(bitmap(["#"]), FAR, FAR).moveTo(-FAR, -FAR);
    g.line(0, 0, 0, FAR);
    const { calls } = await g.present(), { width, height } = g.intended();
    const scale = Math.floor(Math.min(width / g.width, height / g.height));
    assert.equal(countLit(g.intended()), g.height * scale * scale);
    assert.ok(countLit(g.frame()) > 0);
    assert.deepEqual(calls.slice(0, -1).filter((call) => call.fidelity === "dropped"), []);
  });
}

Deno.test("the canvas draws rects and straight bars exactly, at any thickness", async () => {
  const g = await open("canvas", { size: [64, 64] });
  for (const lineWidth of [1, 2, 3, 9]) {
    g.clear();
    g.rect(5, 5, 20, 12, { lineWidth });
    g.rect(40, 5, 1, 12, { lineWidth });
    g.line(30, 30, 60, 30, { lineWidth, color: "teal" });
    g.line(50, 40, 50, 60, { lineWidth, dash: [3, 2] });
    g.clip(0, 30, 20, 20, () => g.rect(10, 40, 1e9, 1e9, { lineWidth }));
    assert.equal((await g.present()).wrongPixels, 0);
  }
});

Deno.test("the canvas is not read once for each of many calls that need its pixels", async () => {
  const g = await open("canvas", { size: [500, 2] });
  for (let x = 0; x < 500; x++) {
    g.point(x, 0, { color: "red" });
    g.point(x, 0, { op: "xor" });
  }
  const { ops, wrongPixels } = await g.present();
  assert.ok(ops < 100, `${ops} ops`);
  assert.equal(wrongPixels, 0);
  assert.equal(colorAt(g.frame(), 499, 0), "00ffff");
});

Deno.test("the canvas keeps its picture through a frame of very many calls", async () => {
  const g = await open("canvas", { size: [300, 200] });
  for (let y = 0; y < 200; y++) for (let x = 0; x < 300; x++) g.point(x, y);
  await g.present();
  assert.equal(countLit(g.frame()), 300 * 200);
});
