import assert from "node:assert/strict";
import { run } from "../../mod.ts";
import { litBox } from "../cli/harness.ts";

// The page reads a step only when its inspector asks, which may be long after the frame.
Deno.test("a step's pictures are still its own when first read after later frames", async () => {
  const script = async (g) => {
    for (const width of [16, 32, 48]) {
      g.fillRect(0, 0, width, 2);
      await g.present();
    }
  };
  const steps = await Array.fromAsync(run(script, "ft1024"));
  for (const picture of ["frame", "intended"]) {
    assert.deepEqual(steps.map((step) => litBox(step[picture])[2]), [16, 32, 48], picture);
  }
});
