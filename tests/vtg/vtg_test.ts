import assert from "node:assert/strict";
import { vtg, VtgBoard } from "../../backends/vtg/mod.ts";
import { bitmap, open, replay } from "../../mod.ts";
import { backendSuite } from "../../suite/mod.ts";
import { assertPicture, crop } from "../support/pictures.ts";

for (const [options, scenes] of [[{}, 4], [{ width: 160, height: 99 }, 20]] as const) {
  for (const { name, run } of backendSuite(vtg, { options, exact: "black-and-white", scenes })) {
    Deno.test(name, run);
  }
}

async function registerWrites(options) {
  const g = await open(vtg, { ...options, record: true });
  const trace = new TextDecoder().decode(await g.export("trace"));
  return [...trace.matchAll(/^ *reg (\w+ \w+)/gm)].map((match) => match[1]);
}

Deno.test("width is compiled into the registers that differ from reset", async () => {
  assert.deepEqual(await registerWrites({}), ["00 00"]);
  assert.deepEqual(await registerWrites({ width: 800 }), ["00 10", "30 19", "00 00"]);
  // 51 XOR 43 is $18 and 49 XOR 41 is too; blanking still stops at 51 − 40 = 11.
  assert.deepEqual(
    await registerWrites({ width: 1280, periodStop: 51, syncStart: 49 }),
    ["00 10", "20 18", "40 18", "00 00"],
  );
});

Deno.test("every width that a line can hold comes out of the board", async () => {
  for (let width = 32; width <= 2016; width += 32) {
    const g = await open(vtg, { width, height: 2, periodStop: width > 1376 ? 63 : 43 });
    g.point(width - 1, 1);
    assert.equal((await g.present()).wrongPixels, 0);
    assertPicture(crop(g.frame(), width - 2, 0, 2, 2), ["..", ".#"]);
  }
});

Deno.test("impossible timings are refused by name", async () => {
  for (
    const [options, message] of [
      [{ width: 1000 }, /width 1000 is not a multiple of 32.*992 or 1024/],
      [{ width: 0 }, /width must be a whole number from 32/],
      [{ width: 1408 }, /width 1408 .* at most 1376 dots; it needs periodStop 44/],
      [{ periodStop: 40 }, /syncStart 41 is past periodStop 40/],
      [{ syncStop: 44 }, /syncStop 44 is past periodStop 43/],
      [{ syncStart: 9 }, /syncStart and syncStop are both 9/],
      [{ height: 826 }, /lines 829 .* height 826 needs 830/],
    ] as const
  ) await assert.rejects(open(vtg, options), message);
});

Deno.test("a picture that starts before sync has ended is warned of", async () => {
  const warnings = async (width) => (await (await open(vtg, { width })).present()).warnings;
  assert.deepEqual(await warnings(32 * (43 - 9)), []);
  assert.match((await warnings(32 * (43 - 8)))[0], /syncStop 9 comes after blanking ends/);
});

Deno.test("only changed long words are written, each charged to the call that changed it", async () => {
  const g = await open(vtg);
  g.fillRect(30, 0, 4, 10);
  g.point(0, 0);
  g.point(500, 500);
  const { calls, sharedOps } = await g.present();
  assert.deepEqual([calls.map((call) => call.ops), sharedOps], [[19, 0, 1], 1]);
  g.fillRect(30, 0, 4, 10);
  assert.equal((await g.present()).ops, 0);
  const sprite = g.sprite(bitmap(["#"]), 100, 100);
  await g.present();
  sprite.moveTo(100, 101);
  assert.equal((await g.present()).calls[0].ops, 2);
});

Deno.test("a hand-written trace may change the width and write anywhere", async () => {
  const ops = ["reg 00 10", "reg 30 19", "mem 00063 7F400000", "mem FFFFF 0", "reg FF FF"];
  const frame = await replay(["rasterloom-trace 1", "backend vtg", ...ops, "end"].join("\n"), vtg);
  assertPicture(crop(frame, 791, 0, 3, 1), ["##."]);
  assertPicture(crop(frame, 0, 1, 3, 1), ["#.#"]);
});

Deno.test("a trace says what each write means", async () => {
  const g = await open(vtg, { width: 800, height: 4, record: true });
  g.point(33, 2);
  await g.present();
  const trace = new TextDecoder().decode(await g.export("trace"));
  assert.match(trace, /reg 30 19 +; blank stop = 18, XOR 11; 800 dots show/);
  assert.match(trace, /mem 000CC BFFFFFFF ; \(32, 2\) \.#\.{30}\n/);
});

Deno.test("the timing diagram follows the registers, and says what is assumed", () => {
  const board = new VtgBoard();
  board.chip.write(0x00, 0x10);
  board.chip.write(0x30, 0x19);
  const [line, frame] = board.inspect().filter((panel) => panel.kind === "waves");
  const levels = (panel, name) => panel.signals.find((s) => s.name === name).levels.join("");
  assert.equal(levels(line, "Blanking"), "1".repeat(19) + "0".repeat(25));
  assert.equal(levels(frame, "Sync"), "0".repeat(801) + "111" + "0".repeat(25));
  assert.match(frame.note!, /829 lines, 60\.01 Hz/);
  assert.match(vtg.assumed!, /^.{1,130}$/);
});

Deno.test("the backend imports only what a user's own backend could", () => {
  const read = (path: string) => Deno.readTextFileSync(new URL(`../../${path}`, import.meta.url));
  const namesIn = (list: string) => list.match(/\w+/g)!.filter((word) => word !== "type");
  const exported = [...read("mod.ts").matchAll(/^export (?:type )?\{([^}]*)\} from "\.\/(.*)"/gm)]
    .flatMap(([, list, path]) => namesIn(list).map((name) => `${name} from ../../${path}`));
  let checked = 0;
  for (const file of Deno.readDirSync(new URL("../../backends/vtg", import.meta.url))) {
    const source = read(`backends/vtg/${file.name}`).replace(/\/\*\*[^]*?\*\//g, "");
    const imports = [...source.matchAll(/^import (?:type )?\{([^}]*)\} from "(.*)"/gm)];
    assert.equal(imports.length, source.match(/\bimport\b/g)?.length ?? 0, file.name);
    assert.doesNotMatch(source, /^export [^;]* from "\.\./m);
    for (const [, list, path] of imports.filter(([, , path]) => !/^\.\/\w+\.ts$/.test(path))) {
      for (const name of namesIn(list)) {
        assert.ok(exported.includes(`${name} from ${path}`), `${file.name} imports ${name}`);
        checked++;
      }
    }
  }
  assert.ok(checked > 0);
});
