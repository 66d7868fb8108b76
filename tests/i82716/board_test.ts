import assert from "node:assert/strict";
import { I82716Board } from "../../backends/i82716/mod.ts";
import { MODES } from "../../backends/i82716/modes.ts";
import { REGISTERS, rig } from "./rig.ts";

const isBlack = ({ rgba }: { rgba: Uint8Array | Uint8ClampedArray }) =>
  rgba.every((byte, at) => byte === (at % 4 === 3 ? 255 : 0));

Deno.test("a new board shows a black 512×350 frame", () => {
  const frame = new I82716Board().scanOut();
  assert.deepEqual([frame.width, frame.height], [512, 350]);
  assert.ok(isBlack(frame));
});

Deno.test("each mode's registers give its size, line time, frame rate and budget", () => {
  const expected = {
    "512x350": [512, 350, 51.25, "53.8", 164],
    mda: [640, 350, 55, "48.5", 127],
    ega: [640, 350, 47, "58.0", 109],
    cga80: [640, 200, 61, "62.6", 141],
    cga40: [320, 200, 64, "59.6", 148],
  };
  const measured = Object.entries(MODES).map(([name, mode]) => {
    const { board } = rig(mode);
    board.store(12, mode.timing);
    const { width, height } = board.scanOut(), { lineMicroseconds, frameSeconds } = board.timing;
    return [name, [
      width,
      height,
      lineMicroseconds,
      (1 / frameSeconds).toFixed(1),
      board.wordsPerLine,
    ]];
  });
  assert.deepEqual(Object.fromEntries(measured), expected);
});

Deno.test("HRS = 0 halves the width and the unit of X; PSA doubles the width and the line time", () => {
  const { board, object, line } = rig();
  object(0, 0x0600, 1, 3, 0x1000);
  board.store(0x1000, [0x7777]);
  board.store(0, [0x8249]);
  assert.equal(line(0, 8), "22277770");
  assert.equal(board.timing.width, 256);
  board.store(0, [0x8259, 0xc476]);
  assert.equal(board.scanOut().width, 1024);
  assert.equal(board.timing.lineMicroseconds, 102.5);
});

Deno.test("the register window starts at byte 400, and moves only when R2 is latched", () => {
  const board = new I82716Board();
  REGISTERS.forEach((word, n) => board.write(0x400 + 2 * n, n === 0 ? word & ~1 : word));
  board.scanOut();
  assert.equal(board.read(0x402), 0xc474);
  assert.equal(board.registers[1], 0, "without UCF, R1 is not loaded");
  board.write(0x400, REGISTERS[0]);
  board.scanOut();
  assert.equal(board.read(0x002), 0xc474);
  board.write(0x402, 0x1234);
  assert.deepEqual([...board.dump(0x201, 1), ...board.dump(1, 1)], [0x1234, 0xc474]);
});

Deno.test("with UCF = 0 a frame end loads R0 and R8 alone, and R11 is never loaded", () => {
  const { board } = rig();
  board.store(11, [0x5555]);
  board.scanOut();
  board.store(0, [0x8258, ...Array(15).fill(0x0300)]);
  board.scanOut();
  assert.deepEqual([...board.registers], REGISTERS.with(0, 0x8258).with(8, 0x0300));
});

Deno.test("the data window adds the segment and a bank whose bits are swapped, after a frame end", () => {
  for (const [r5, address] of [[0x0100, 0x10020], [0x0080, 0x20020], [0x1180, 0x31020]]) {
    const { board } = rig();
    board.store(3, [0x0900]);
    board.scanOut();
    board.write(2 * 5, r5);
    board.write(2 * 0x820, 0xaaaa);
    board.scanOut();
    board.write(2 * 0x820, 0xbbbb);
    assert.deepEqual([board.dump(0x20, 1)[0], board.dump(address, 1)[0]], [0xaaaa, 0xbbbb]);
    assert.equal(board.read(2 * 0x820), 0xbbbb);

    const before = board.dump(0, 0x40000);
    board.write(2 * 0x7ff, 0xcccc);
    assert.deepEqual(board.dump(0, 0x40000), before, "below the window nothing is reached");
  }
});

Deno.test("data reads give 0 until R1 enables them, and the even byte is the low one", () => {
  const { board } = rig();
  board.writeByte(0x2000, 0x34);
  board.writeByte(0x2001, 0x12);
  assert.equal(board.read(0x2000), 0);
  board.scanOut();
  assert.deepEqual([board.read(0x2000), board.readByte(0x2001)], [0x1234, 0x12]);
});

Deno.test("R11 counts active lines from R8, and goes back when the frame ends", () => {
  const { board } = rig(), line = 51.25e-6;
  board.scanOut();
  board.store(8, [0x0300]);
  board.idle(5.5 * line);
  assert.equal(board.read(22), 0x80, "the 13 blank lines come first");
  board.idle(108 * line);
  assert.equal(board.read(22), 0x80 + 100);
  board.idle(250 * line);
  assert.equal(board.read(22), 0x300);
});

Deno.test("DEN = 0 gives black and indices of 0, whatever colour 0 is", () => {
  const { board, line } = rig();
  board.store(0x10, Array.from({ length: 16 }, (_, index) => 0xfff0 | index));
  assert.ok(!isBlack(board.scanOut()));
  board.store(0, [0x8251]);
  assert.ok(isBlack(board.scanOut()));
  assert.equal(line(0, 4), "0000");
});

Deno.test("a colour word names its own entry, and DEI = 1 keeps the entries as they were", () => {
  const { board } = rig(), corner = () => [...board.scanOut().rgba.subarray(0, 3)];
  board.store(0x19, [0x18f2]);
  assert.deepEqual(corner(), [17, 136, 255]);
  board.store(0x19, [0xfff2]);
  board.store(0, [0x825b]);
  assert.deepEqual(corner(), [17, 136, 255]);
});

Deno.test("peeking neither latches registers nor steps the blink", () => {
  const { board, object } = rig();
  object(0, 0x0620, 1, 0, 0x1000);
  const { indices } = board.scanOutIndices();
  board.store(0, [0x8251]);
  for (let look = 0; look < 24; look++) assert.deepEqual(board.peekIndices().indices, indices);
});

Deno.test("bad addresses and options are refused by name", () => {
  const board = new I82716Board();
  assert.throws(() => board.store(0x3ffff, [1, 2]), /store: 2 words at 262143/);
  assert.throws(() => board.dump(-1, 1), /dump: /);
  assert.throws(() => board.write(1, 0), /write: byteOffset must be an even number/);
  assert.throws(() => board.readByte(0x20000), /readByte: byteOffset/);
  assert.throws(() => board.idle(NaN), /idle: seconds/);
  assert.throws(() => new I82716Board({ clockHz: 0 }), /clockHz must be a positive number/);
  assert.throws(() => new I82716Board({ lineBudget: NaN }), /lineBudget must be/);
});
