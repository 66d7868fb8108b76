import assert from "node:assert/strict";
import { rig } from "./rig.ts";

const BITMAP = 0x0600, TWO_BIT = 0x0400, TDE = 0x0004;
/** Eight wide, with a whole top row. */
const ONE_BYTE = 0xbc00, FULL = 0xbc48;

Deno.test("a negative X clips the left, and the row does not wrap", () => {
  const { board, object, line } = rig();
  object(0, BITMAP, 1, -3, 0x1000);
  board.store(0x1000, [0x3210, 0x7654, 0xba98, 0xfedc]);
  assert.equal(line(0, 12), "6789abcdef22");
  assert.equal(line(0, 8, 504), "22222222");
});

Deno.test("2 bpp takes its high bits from DCS, and TDE tests the stored value", () => {
  const { board, object, line } = rig();
  board.store(0x1000, [0b11_10_01_00, 0, 0, 0x4000]);
  object(0, TWO_BIT | 3, 1, 0, 0x1000);
  assert.equal(line(0, 33), `cdef${"c".repeat(27)}d2`);
  object(0, TWO_BIT | TDE | 3, 1, 0, 0x1000);
  assert.equal(line(0, 5), "2def2");
});

Deno.test("RES 0 and 1 draw nothing, and fetches wrap at the end of DRAM", () => {
  const { board, object, line } = rig();
  for (const flags of [0x0000, 0x0200]) {
    object(0, flags, 1, 0, 0);
    assert.equal(line(0, 4), "2222");
  }
  board.store(0x3ffff, [0x1111]);
  object(0, BITMAP | 0xc0, 1, 0, 0xffff);
  assert.equal(line(0, 8), "11119528", "R0, 8259, follows the last word");
});

Deno.test("OBL shows an object for 15 frames of 24 at duty 4 and rate 2", () => {
  const { object, line } = rig();
  object(0, BITMAP | 0x20, 1, 0, 0x1000);
  const frames = Array.from({ length: 26 }, () => line(0, 1)).join("");
  assert.equal(frames, `${"0".repeat(15)}${"2".repeat(9)}00`);
});

Deno.test("one-byte text has two codes a word, and its colours from DCS", () => {
  const { board, object, glyph, line } = rig();
  glyph(1, [0b0011]);
  glyph(2, [0b0101]);
  board.store(0x1000, [0x0201]);
  object(0, ONE_BYTE | 2, 1, 0, 0x1000);
  assert.equal(line(0, 16), "9988888898988888");
  assert.equal(line(0, 2, 63), "82", "W = 1 is eight cells");
  object(0, ONE_BYTE | TDE | 2, 1, 0, 0x1000);
  assert.equal(line(0, 12), "992222229292");
});

Deno.test("cells are 16, 6, 8 or 12 wide, and bits beyond the width are ignored", () => {
  [16, 6, 8, 12].forEach((width, field) => {
    const { board, object, glyph, line } = rig();
    glyph(1, [0xfffe]);
    board.store(0x1000, [0x0101]);
    object(0, 0xb800 | field << 9, 1, 0, 0x1000);
    assert.equal(line(0, 2 * width + 1), `0${"1".repeat(width - 1)}`.repeat(2) + "0");
  });
});

Deno.test("a lower first slice scrolls text up, and a higher one is clamped", () => {
  const { board, object, glyph, line } = rig();
  glyph(1, [1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 4]);
  glyph(2, [8]);
  board.store(0x1000, [1, 0, 0, 0, 2]);
  object(0, 0x8c00, 1, 0, 0x1000);
  assert.deepEqual([0, 8, 9].map((y) => line(y, 4)), ["0100", "0010", "0001"]);
  object(0, 0xfc00, 1, 0, 0x1000);
  assert.equal(line(0, 4), "1000");
});

Deno.test("a character height of 0 means 16", () => {
  const { board, object, line } = rig();
  board.store(1, [0x0474]);
  board.store(0xf000 + 256 * 15, [1]);
  object(0, 0xfc00, 1, 0, 0x1000);
  assert.deepEqual([0, 15, 16].map((y) => line(y, 1)), ["1", "0", "1"]);
});

/** A glyph of `##......` in 5 on 7 with some attributes, then a blank cell on 9. */
function cell(attributes: number, flags = 0) {
  const it = rig();
  it.glyph(1, Array(12).fill(0b11));
  it.glyph(1, Array(12).fill(0b1100), 0xe000);
  it.board.store(0x1000, [0x0001, 0x57 ^ attributes, 0x09]);
  it.object(0, FULL | flags, 3, 0, 0x1000);
  return it;
}

const ATTRIBUTES: [string, number, number, string][] = [
  ["no attribute", 0, 0, "5577777799"],
  ["invert swaps the colours", 1 << 10, 0, "7755555599"],
  ["mask does nothing without CRS", 1 << 11, 0, "5577777799"],
  ["mask conceals with CRS", 1 << 11, 1 << 8, "7777777799"],
  ["wide doubles the dots and covers the next cell", 1 << 12, 0, "55557777777777770"],
  ["a transparent background needs no TDE", 1 << 13, 0, "5522222299"],
  ["a transparent foreground needs no TDE", 1 << 14, 0, "2277777799"],
  ["transparency comes before invert", 1 << 13 | 1 << 10, 0, "7722222299"],
  ["the alternate set is the other generator", 1 << 15, 0, "7755777799"],
  ["TDE spares a resulting index of 0", 1 << 10 | 0x7, TDE, "2255555599"],
];
for (const [name, attributes, flags, expected] of ATTRIBUTES) {
  Deno.test(`full attributes: ${name}`, () => {
    assert.equal(cell(attributes, flags).line(0, expected.length), expected);
  });
}

Deno.test("underline is the second row from the bottom, and blinks with its glyph", () => {
  const { line } = cell(1 << 8 | 1 << 9);
  assert.deepEqual([9, 10, 11].map((y) => line(y, 4)), ["5577", "5555", "5577"]);
  for (let frame = 3; frame < 15; frame++) line(0, 1);
  assert.deepEqual([9, 10].map((y) => line(y, 4)), ["7777", "7777"]);
});

Deno.test("full-attribute rows are 4W words apart even if W is no multiple of 3", () => {
  const { board, object, line } = rig();
  board.store(0x1000, [0, 0x3, 0x4, 0x5, 0, 0x6, 0x7]);
  object(0, FULL, 1, 0, 0x1000);
  assert.equal(line(0, 17), "33333333444444442");
  assert.equal(line(12, 17), "66666666777777772");
});

Deno.test("PSE, and FAD without HCR, are drawn as usual with a warning", () => {
  for (const flags of [FULL | 0x80, FULL & ~8]) {
    const { board, object, line } = cell(0), warnings: string[] = [];
    object(0, flags, 3, 0, 0x1000);
    assert.equal(line(0, 10), "5577777799");
    board.scanOut((warning) => warnings.push(warning));
    assert.match(warnings.join(), /^slot 0 sets PSE, or FAD without HCR/);
  }
});

Deno.test("an overflowing line loses the end of its topmost objects, and says so", () => {
  for (const lineBudget of [true, false]) {
    const { board, object, line } = rig({ lineBudget });
    board.store(0x1000, [...Array(32).fill(0x5555), ...Array(32).fill(0x6666)]);
    object(0, BITMAP, 32, 0, 0x8000, [0, 1]);
    object(1, BITMAP, 8, 0, 0x1000, [0, 2]);
    object(2, BITMAP, 1, 100, 0x1000, [0, 1]);
    // 164 − 132 − 4 leaves 28 of slot 1's 32 words, and nothing for slot 2.
    assert.equal(line(0, 4, 110), lineBudget ? "5500" : "5555");
    assert.equal(line(0, 1, 200), lineBudget ? "0" : "5");
    assert.equal(line(1, 1, 127), "6", "rows still advance");
    const { overflowLines, lineCosts, warnings } = board.scanOutIndices();
    assert.deepEqual([...lineCosts.subarray(0, 3)], [132 + 36 + 8, 36, 0]);
    assert.deepEqual(overflowLines, lineBudget ? [0] : []);
    assert.match(warnings.join(), lineBudget ? /line 0 costs 176 words of a budget of 164/ : /^$/);
  }
});

Deno.test("clipped objects cost in full, and blanked or empty ones nothing", () => {
  const { board, object } = rig();
  object(0, BITMAP, 10, -400, 0x1000);
  object(1, BITMAP | 0x10, 10, 0, 0x1000);
  object(2, BITMAP, 0, 0, 0x1000);
  object(3, FULL, 3, 0, 0x1000);
  assert.equal(board.scanOutIndices().lineCosts[0], 44 + 4 + 12 + 8);
});

Deno.test("on the COLAN board 80 columns fit at 55 µs, but only 70 at 47 µs", () => {
  const timings = [[0x0802, 0x200c, 0xc16a, 0xd976], [0x0403, 0x0c0b, 0xad69, 0xb96e]];
  const columns = timings.map((timing) => {
    const { board, object, line } = rig({ clockHz: 16e6, lineBudget: 2.32 });
    board.store(3, [0x0140]);
    board.store(12, timing);
    object(0, ONE_BYTE, 10, 0, 0x1000);
    return line(0, 640).replaceAll("2", "").length / 8;
  });
  assert.deepEqual(columns, [80, 70]);
});
