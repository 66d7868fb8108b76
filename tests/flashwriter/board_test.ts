import assert from "node:assert/strict";
import { FlashwriterBoard } from "../../backends/flashwriter/mod.ts";
import { replay } from "../../mod.ts";
import { assertPicture, assertSameFrame, countLit, crop, pictureOf } from "../support/pictures.ts";

function cellOf(byte, setup = {}) {
  const board = new FlashwriterBoard(setup);
  board.write(0, byte);
  return crop(board.scanOut(), 0, 0, 8, 10);
}

Deno.test("a fresh board is black, and its RAM reads back", () => {
  const board = new FlashwriterBoard(), frame = board.scanOut();
  assert.deepEqual([frame.width, frame.height, countLit(frame)], [640, 240, 0]);
  for (let offset = 0; offset < 0x800; offset++) board.write(offset, offset * 7 & 0xff);
  for (let offset = 0; offset < 0x800; offset++) {
    assert.equal(board.read(offset), offset * 7 & 0xff);
  }
});

Deno.test("cells lie 80 to a row, and the last 128 bytes never show", () => {
  const board = new FlashwriterBoard();
  for (let offset = 0x780; offset < 0x800; offset++) board.write(offset, 0x80);
  board.write(80 * 23 + 78, 0x80);
  assert.equal(countLit(board.scanOut()), 80);
  assert.equal(countLit(crop(board.scanOut(), 624, 230, 8, 10)), 80);
});

Deno.test("each of the 64 mosaic bytes lights the blocks that its bits name", () => {
  const bitOfBlock = [[0, 0x04], [0x10, 0x02], [0x08, 0x01]];
  for (let code = 0; code < 32; code++) {
    for (const reverse of [0, 0x80]) {
      const lines = [0, 0, 0, 1, 1, 1, 1, 2, 2, 2].map((row) =>
        bitOfBlock[row].map((bit) => Boolean(code & bit) !== Boolean(reverse) ? "####" : "....")
          .join("")
      );
      assertPicture(cellOf(code | reverse), lines, `byte ${code | reverse}`);
    }
  }
});

Deno.test("letters keep to the stock metrics, and all differ", () => {
  const seen = new Set();
  for (let code = 0x20; code < 0x7f; code++) {
    const letter = String.fromCharCode(code), lines = pictureOf(cellOf(code));
    seen.add(lines.join());
    if (letter === "|") continue;
    const blank = [lines[0], ..."gjpqy".includes(letter) ? [] : lines.slice(8)];
    assert.doesNotMatch(blank.join(""), /#/, letter);
    for (const line of lines) assert.match(line, /^\..{5}\.\.$/, letter);
  }
  assert.equal(seen.size, 95);
  assertPicture(cellOf(0x7c), Array(10).fill("...#...."));
  assert.equal(pictureOf(cellOf(0x5f))[7], ".#####..");
  assert.equal(pictureOf(cellOf(0x2d))[4], ".#####..");
  assertPicture(cellOf(0x7f), Array(5).fill(["#.#.#.#.", ".#.#.#.#"]).flat());
});

Deno.test("bit 7 inverts the whole cell with 128 glyphs, and picks another glyph with 256", () => {
  const inverse = pictureOf(cellOf(0x41)).map((line) =>
    line.replace(/./g, (dot) => dot === "#" ? "." : "#")
  );
  assertPicture(cellOf(0xc1), inverse);
  const u22 = new Uint8Array(2048).fill(0xff);
  u22[2 * 256 + 0xc1] = 0x3f;
  assert.equal(countLit(cellOf(0x41, { glyphCount: 256, u22 })), 0);
  assertPicture(
    cellOf(0xc1, { glyphCount: 256, u22 }),
    Array(10).fill("........").with(2, "##......"),
  );
});

Deno.test("the status port shows a waiting key and vertical blanking", () => {
  const board = new FlashwriterBoard(), line = 912 / 14.318e6;
  assert.equal(board.readStatus(), 0xbf);
  board.pressKey(0x41);
  board.pressKey(0xc2);
  board.idle(239.5 * line);
  assert.equal(board.readStatus(), 0xfe);
  board.idle(line);
  assert.equal(board.readStatus(), 0xde);
  assert.equal(board.readKey(), 0xc2);
  board.idle(21 * line);
  assert.equal(board.readStatus(), 0x9f);
  board.idle(line);
  assert.equal(board.readStatus(), 0xbf);
});

Deno.test("a screenful takes 480 scan lines, at four bytes to each retrace", () => {
  for (const waitStates of ["retrace", "slots"]) {
    const board = new FlashwriterBoard({ waitStates });
    for (let offset = 0; offset < 1920; offset++) board.write(offset, 1);
    assert.ok(
      Math.abs(board.busySeconds - 0.03055) < 0.00006,
      `${waitStates}: ${board.busySeconds}`,
    );
  }
});

Deno.test("an access waits for retrace, even in vertical blanking", () => {
  const count = 8 / 14.318e6;
  // The access itself takes 5.25 µs, and so arrives at count 143 of 94–207.
  for (const [waitStates, opensAt] of [["retrace", 114], ["slots", 116]]) {
    const board = new FlashwriterBoard({ waitStates });
    board.idle((250 * 114 + 40) * count);
    board.read(0);
    const late = board.busySeconds - (opensAt - 40) * count;
    assert.ok(late >= 0 && late < 0.25e-6, `${waitStates}: ${late}`);
  }
});

Deno.test("the board refuses what no bus could carry", () => {
  const board = new FlashwriterBoard();
  assert.throws(() => board.write(0x800, 0), /write: offset .* 0 to 2047, got 2048/);
  assert.throws(() => board.write(0, 256), /write: byte/);
  assert.throws(() => board.read(-1), /read: offset/);
  assert.throws(() => board.idle(NaN), /idle: seconds/);
  assert.throws(() => new FlashwriterBoard({ glyphCount: 64 }), /128 or 256/);
  assert.throws(() => new FlashwriterBoard({ waitStates: "never" }), /waitStates "never"/);
  assert.throws(() => new FlashwriterBoard({ wiring: { polarity: "up" } }), /polarity "up"/);
  assert.throws(() => new FlashwriterBoard({ u22: new Uint8Array(1000) }), /1000 bytes.*1024/);
});

Deno.test("a trace may burn a glyph, which reverse video then inverts", async () => {
  const trace =
    "rasterloom-trace 1\nbackend flashwriter\nburn A03 F0\nburn 20F FF\nw 000 20\nw 001 A0\nw 7FF 80\nend\n";
  const frame = await replay(new TextEncoder().encode(trace));
  assertPicture(
    crop(frame, 0, 0, 16, 10),
    Array(10).fill("........########").with(3, "####........####"),
  );
});

Deno.test("inspecting shows the cells and glyphs, and disturbs nothing", () => {
  const board = new FlashwriterBoard();
  board.write(81, 0xc1);
  board.write(82, 0x9b);
  const before = board.scanOut(), seconds = board.busySeconds, [cells, glyphs] = board.inspect();
  assert.equal(cells.cells[81].detail, '051 (row 1, column 1) holds C1: "A" reversed');
  assert.match(cells.cells[82].detail, /mosaic ##\/\.\.\/\.\.$/);
  assert.match(glyphs.note, /^3 of its 128 glyphs/);
  assertSameFrame(board.scanOut(), before);
  assert.equal(board.busySeconds, seconds);
});
