import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { I82716Board } from "../../backends/i82716/board.ts";
import { loadImage } from "../../mod.ts";

const FOLDER = new URL("../fixtures/i82716/", import.meta.url);
const NAMES = [...Deno.readDirSync(FOLDER)].flatMap(({ name }) =>
  name.match(/.*(?=\.json$)/) ?? []
);

Deno.test("all fourteen recorded frames are there", () => assert.equal(NAMES.length, 14));

for (const name of NAMES.sort()) {
  Deno.test(`the ${name} frame matches, in indices and in colours`, async () => {
    const known = JSON.parse(Deno.readTextFileSync(new URL(`${name}.json`, FOLDER)));
    const board = new I82716Board({ lineBudget: false });
    for (const { address, words } of known.dram) board.store(address, words);

    const { width, height, indices } = board.scanOutIndices();
    assert.deepEqual([width, height], [known.width, known.height]);
    assert.equal(createHash("sha256").update(indices).digest("hex"), known.sha256);
    const { rgba } = await loadImage(Deno.readFileSync(new URL(`${name}.png`, FOLDER)));
    assert.equal(board.scanOut().rgba.findIndex((byte, at) => byte !== rgba[at]), -1);
  });
}
