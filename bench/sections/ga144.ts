/** The GA144's emulator against a plain one, and against the chip's own 20.6 ms for a frame. */
import { Chip } from "../../backends/ga144/chip/chip.ts";
import { fromSerialBytes } from "../../backends/ga144/chip/serial_boot.ts";
import { ga144 } from "../../backends/ga144/mod.ts";
import { open } from "../../mod.ts";
import { PlainChip } from "../../tests/ga144/plain_chip.ts";
import { SCENES } from "../ga144_scenes.ts";
import { bestTimes, milliseconds, type Row } from "../measure.ts";

const FRAME_MS = 806 * 25.604e-3, PICOSECONDS_IN_MS = 1e9;
/** By then the chip has booted. */
const BOOT_MS = 0.2;
const SLICES = 100;

/** What a simpler run-ahead emulator takes, over the chip's own time. */
const TO_BEAT: Readonly<Record<string, number>> = {
  "blue": 1.5,
  "30 rectangles": 2.9,
  "mixed": 7.8,
  "20 rows of 64 characters": 22,
};

async function streamOf(scene: string): Promise<Int32Array> {
  const g = await open(ga144, { record: true });
  SCENES[scene](g);
  await g.present();
  return fromSerialBytes(await g.export("boot"));
}

async function frameMilliseconds(words: Int32Array, translating: boolean): Promise<number> {
  const chip = new Chip({ translating });
  chip.receive(words);
  chip.advance(BOOT_MS * PICOSECONDS_IN_MS);
  const [best] = await bestTimes(translating ? 8 : 3, [() => {
    for (let i = 0; i < SLICES; i++) {
      chip.advance(Math.round(FRAME_MS * PICOSECONDS_IN_MS / SLICES));
    }
  }]);
  return best;
}

async function presentMilliseconds(scene: string): Promise<number> {
  const g = await open(ga144);
  let x = 0;
  SCENES[scene](g);
  const [best] = await bestTimes(6, [() => (g.fillRect(x += 4, 760, 2, 2), g.present())]);
  return best;
}

function overRealTime(name: string, ms: number, atMost?: number): Row {
  return {
    name,
    value: ms / FRAME_MS,
    unit: "× the chip's time",
    atMost,
    detail: `${ms.toFixed(1)} ms`,
  };
}

export default async function* (): AsyncIterable<Row> {
  for (const [scene, atMost] of Object.entries(TO_BEAT)) {
    const ms = await frameMilliseconds(await streamOf(scene), true);
    yield overRealTime(`one frame: ${scene}`, ms, atMost);
  }
  const mixed = await streamOf("mixed"), plain = new PlainChip();
  yield overRealTime(
    "one frame: mixed, without WebAssembly",
    await frameMilliseconds(mixed, false),
  );

  plain.receive(mixed);
  plain.runUntil(BOOT_MS * PICOSECONDS_IN_MS);
  const slow = await milliseconds(() => plain.runUntil((BOOT_MS + FRAME_MS) * PICOSECONDS_IN_MS));
  const fast = await frameMilliseconds(mixed, true);
  const detail = `${fast.toFixed(0)} ms against ${slow.toFixed(0)} ms`;
  yield {
    name: "fast emulator over plain: mixed",
    value: slow / fast,
    unit: "×",
    atLeast: 10,
    detail,
  };

  for (const scene of ["blue", "30 rectangles", "mixed"]) {
    const name = `present (compile, boot, two frames): ${scene}`;
    yield { name, value: await presentMilliseconds(scene), unit: "ms", atMost: 3000 };
  }
}
