import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { I82716Board } from "../../backends/i82716/mod.ts";
import { VtgBoard } from "../../backends/vtg/mod.ts";
import { backends, bitmap, open, run } from "../../mod.ts";
import { colorAt, countLit } from "../support/pictures.ts";

Deno.test("a mistaken argument is named with its call", async () => {
  const g = await open("ft1024", { record: true });
  const mistakes: [() => unknown, RegExp][] = [
    [() => g.point(0, 0, { op: Object.create(null) }), /point: unknown op an object; choose from/],
    [() => g.point(0, 0, { lineWidth: 0.3 }), /point: lineWidth .* got 0\.3/],
    [() => g.text(0, 0, "a", { font: { glyph() {} } as never }), /text: font must be/],
    [() => g.text(0, 0, "a", { font: Promise.resolve() as never }), /text: font .* await missing/],
    [() => g.export("srec", null as never), /export: srec: options must be an object, got null/],
    [() => run(() => {}, "ft1024", 60 as never).next(), /run: options must be .* got 60/],
    [() => run(function* () {}, "ft1024").next(), /run: script cannot be a generator/],
    [() => new I82716Board().write(0, 1e6), /write: word must be .* got 1000000/],
    [() => new I82716Board().writeByte(0, 256), /writeByte: byte must be .* got 256/],
    [() => new I82716Board().store(0, [70000]), /store: each word must be .* got 70000/],
    [() => new I82716Board().store(0, 5 as never), /store: words must be an array, got 5/],
    [() => new VtgBoard().store(1e9, [1]), /store: .* byteAddress 1000000000/],
  ];
  for (const [mistake, message] of mistakes) {
    await assert.rejects(async () => await mistake(), message);
  }
});

Deno.test("a large pattern is read again once its array has changed", async () => {
  const g = await open("reference", { size: [2, 1] });
  const pattern = Array(64).fill("#.".repeat(32));
  g.fillRect(0, 0, 2, 1, { pattern, color: "red" });
  pattern[0] = ".#".repeat(32);
  g.fillRect(0, 0, 2, 1, { pattern, color: "blue" });
  await g.present();
  assert.deepEqual([0, 1].map((x) => colorAt(g.frame(), x, 0)), ["ff0000", "0000ff"]);
});

Deno.test("a page of missing glyphs warns of 32, and once for all the rest", async () => {
  const g = await open("reference", { size: [8, 8] });
  const page = (first: number) =>
    String.fromCodePoint(...Array.from({ length: 500 }, (_, index) => first + index));
  g.text(0, 0, page(0x4e00));
  const { warnings } = await g.present();
  assert.equal(warnings.length, 33);
  assert.match(warnings[32], /the rest are not listed/);
  g.text(0, 0, page(0x5e00));
  assert.deepEqual((await g.present()).warnings, []);
});

for (const backend of backends) {
  Deno.test(`${backend.name} takes pixels from an offset Buffer as the call is made`, async () => {
    const g = await open(backend);
    assert.equal(countLit(g.frame()), 0);
    const image = { width: 2, height: 2, rgba: Buffer.alloc(19, 255).subarray(3) };
    g.image(0, 0, image);
    g.sprite(image, 8, 8);
    image.rgba.fill(0);
    await g.present();
    g.intended().rgba.fill(0);
    assert.equal(countLit(g.intended()), 8);
  });
}

Deno.test("presents that are not awaited still end one frame each, in order", async () => {
  const steps = await Array.fromAsync(run((g) => {
    for (let x = 0; x < 3; x++) {
      g.point(x, 0);
      g.present();
    }
  }, "ft1024"));
  assert.deepEqual(steps.map(({ frame }) => countLit(frame)), [1, 2, 3]);
});

Deno.test("sprites larger than the screen each keep the image as it was given", async () => {
  const g = await open("reference", { size: [2, 1] });
  const image = bitmap(["#..."]), first = g.sprite(image, 0, 0);
  image.rgba.set([255, 0, 0, 255]);
  g.sprite(image, 1, 0);
  const colors = async () => {
    await g.present();
    return [0, 1].map((x) => colorAt(g.frame(), x, 0));
  };
  assert.deepEqual(await colors(), ["ffffff", "ff0000"]);
  assert.deepEqual(await colors(), ["ffffff", "ff0000"]);
  first.moveTo(-1, 0);
  assert.deepEqual(await colors(), ["000000", "ff0000"]);
});
