import assert from "node:assert/strict";
import { cyclesOfRuns } from "../../backends/ft1024/real/runs.ts";
import { playRuns } from "../../backends/i82716/real/runs.ts";
import { open, run } from "../../mod.ts";
import { Random } from "../../suite/random.ts";
import { faultyPair } from "../support/links.ts";
import { assertSameFrame } from "../support/pictures.ts";
import { animation } from "./drawings.ts";
import { withFarEnd } from "./far_end.ts";

for (const name of ["ft1024", "i82716"]) {
  Deno.test(`${name}: every frame arrives over a link that drops, damages and repeats`, async () => {
    const pair = faultyPair(2, { rate: 0.6 }), link = { baudRate: 1_000_000 };
    let steps;
    const shown = await withFarEnd(name, async () => {
      steps = await Array.fromAsync(run(animation, name, { port: pair.host, link }));
    }, pair);
    assert.equal(shown.length, 3);
    steps.forEach(({ frame }, index) => assertSameFrame(shown[index], frame));
    assert.ok(Object.values(pair.faults).reduce((sum, count) => sum + count) > 2);
  });

  Deno.test(`${name}: after a pulled cable each present says so, and the port is let go`, () =>
    withFarEnd(name, async (pair) => {
      const g = await open(name, { port: pair.host });
      pair.unplug();
      await assert.rejects(g.present(), /disconnected \(the device has been lost\)/);
      await assert.rejects(g.present(), /disconnected/);
      await g.close();
      assert.ok(!pair.host.readable.locked && !pair.host.writable.locked);
    }));
}

Deno.test("a port keeps the script's pace, and a frame with no changes is one empty packet", () =>
  withFarEnd("ft1024", async (pair) => {
    const g = await open("ft1024", { port: pair.host });
    const start = performance.now(), before = pair.sent.length;
    await g.present({ seconds: 0.2 });
    assert.equal(pair.sent.length - before, 6);
    await g.present();
    assert.ok(performance.now() - start >= 195);
    await g.close();
  }));

Deno.test("any payload is played or refused in plain words", () => {
  const random = new Random(7), idle = { write() {}, awaitFrameEnd() {}, pause() {} };
  let refused = 0;
  for (let round = 0; round < 300; round++) {
    const payload = Uint8Array.from(
      random.list(0, 30, () => random.pick([0, random.integer(0, 255)])),
    );
    for (const play of [cyclesOfRuns, (bytes) => playRuns(bytes, idle)]) {
      try {
        play(payload);
      } catch (error) {
        assert.match(error.message, /does not hold runs for this board/);
        refused++;
      }
    }
  }
  assert.ok(refused > 0 && refused < 600);
});
