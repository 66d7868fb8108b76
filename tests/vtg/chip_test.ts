import assert from "node:assert/strict";
import { VtgBoard } from "../../backends/vtg/mod.ts";
import { assertPicture, countLit, crop } from "../support/pictures.ts";

const CLOCKS_PER_SECOND = 3_686_400;

function boardWith(...writes: [number, number][]) {
  const board = new VtgBoard();
  for (const [offset, byte] of writes) board.chip.write(offset, byte);
  return board;
}

const activeCounts = (levels: readonly number[]) =>
  levels.flatMap((on, count) => on ? [count] : []);
const upTo = (last: number) => Array.from({ length: last + 1 }, (_, count) => count);
const timerOf = (chip) => chip.read(0x70) << 8 | chip.read(0x60);

Deno.test("reset gives 49.75 kHz lines of 1,024 dots", () => {
  const board = new VtgBoard(), { line } = board.chip;
  assert.equal((line.lineHz / 1000).toFixed(2), "49.75");
  assert.equal(line.blank.length, 44);
  assert.deepEqual(activeCounts(line.blank), upTo(11));
  assert.deepEqual(activeCounts(line.sync), [...upTo(9), 42, 43]);
  assert.equal(line.powerSync.filter((on, at) => on && !line.powerSync.at(at - 1)).length, 2);
  const { width, height } = board.scanOut();
  assert.deepEqual([width, height], [1024, 800]);
});

Deno.test("$19 in the blank stop register gives 800 dots at the same rate, 100 bytes a row", () => {
  const board = boardWith([0x00, 0x10], [0x30, 0x19], [0x00, 0x00]);
  assert.equal(board.chip.line.lineHz, new VtgBoard().chip.line.lineHz);
  board.store(0, [0b1010_0000]);
  board.store(100, [0b0100_0001]);
  assert.equal(board.scanOut().width, 800);
  assertPicture(crop(board.scanOut(), 0, 0, 9, 2), [".#.######", "#.#####.#"]);
});

Deno.test("each horizontal register holds six bits of its count XOR its constant", () => {
  const { chip } = boardWith([0, 0x10], [0x20, 20 ^ 43], [0x30, 4 ^ 11 | 0xc0], [0x40, 41], [
    0x50,
    3 ^ 9,
  ]);
  assert.deepEqual(chip.counts, { periodStop: 20, blankStop: 4, syncStart: 0, syncStop: 3 });
  assert.deepEqual(activeCounts(chip.line.sync), [1, 2, 3]);
  assert.equal(chip.line.width, 32 * 16);
  assert.equal(chip.line.lineHz, 2_188_800 / 21);
});

Deno.test("a count that is never reached leaves its signal stuck, with a warning", () => {
  const stuck = (offset: number, byte: number) => {
    const board = boardWith([0, 0x10], [offset, byte]), warnings: string[] = [];
    const frame = board.scanOut((message) => warnings.push(message));
    return { ...board.chip.line, frame, warning: warnings.join() };
  };
  const blanked = stuck(0x30, 50 ^ 11), never = stuck(0x40, 50 ^ 41), always = stuck(0x50, 50 ^ 9);
  assert.equal(countLit(blanked.frame), 0);
  assert.match(blanked.warning, /blankStop 50/);
  assert.deepEqual(activeCounts(never.sync), []);
  assert.match(never.warning, /sync never begins/);
  assert.deepEqual(activeCounts(always.sync), upTo(43));
  assert.match(always.warning, /sync never ends/);
});

Deno.test("RA3 banks writes but not reads, and unlisted offsets do nothing", () => {
  const { chip } = new VtgBoard({ number: 0x1234 });
  for (const offset of [0x10, 0x30, 0x21, 0x80, 0xa0]) {
    chip.write(offset, 0x15);
    assert.equal(chip.read(offset), 0);
  }
  chip.write(0x20, 0xa5);
  assert.deepEqual(chip.counts, new VtgBoard().chip.counts);
  chip.write(0x00, 0x10);
  for (const offset of [0x20, 0x40, 0x50, 0x60, 0x70]) chip.write(offset, 0x02);
  assert.deepEqual([0x00, 0x20, 0x40, 0x50].map((at) => chip.read(at)), [0x10, 0xa5, 0x34, 0x12]);
  assert.deepEqual([chip.timerLatch, chip.pin("ST0"), chip.pin("CE")], [0, 1, 1]);
});

Deno.test("status keeps bits 0, 1, 4 and 5, and bit 7 is either flag", () => {
  const readBack = (byte: number) => boardWith([0, byte]).chip.read(0);
  assert.deepEqual([0xff, 0xcc, 0x01, 0x02, 0x30].map(readBack), [0xb3, 0, 0x81, 0x82, 0x30]);
});

Deno.test("latch $C400 interrupts 60 times a second, once the running count has rolled over", () => {
  const { chip } = boardWith([0x60, 0x00], [0x70, 0xc4]);
  chip.tick(4 * 65_536 - 1);
  assert.deepEqual([timerOf(chip), chip.pin("IRQ")], [0xffff, 0]);
  chip.tick(1);
  assert.deepEqual([timerOf(chip), chip.read(0)], [0xc400, 0x82]);
  let interrupts = 0;
  for (let clocks = 0; clocks < CLOCKS_PER_SECOND; clocks += 3) {
    chip.write(0, 0);
    chip.tick(3);
    interrupts += chip.pin("IRQ");
  }
  assert.equal(interrupts, 60);
  chip.tick(3600 * CLOCKS_PER_SECOND + 4 * 7);
  assert.equal(timerOf(chip), 0xc407);
});

Deno.test("the sound counter divides by 41 and 42 in turn, and ESCE hands it to ENC", () => {
  const { chip } = new VtgBoard();
  const after = (clocks: number) => (chip.tick(clocks), chip.soundPulses);
  assert.deepEqual([40, 1, 41, 1].map(after), [0, 1, 1, 2]);
  const running = after(CLOCKS_PER_SECOND - 83);
  assert.equal(Math.round(running / 4), 22_207);
  chip.write(0, 0x20);
  assert.equal(after(830), running);
  chip.drive("ENC", 1);
  assert.equal(after(830), running + 20);
});

Deno.test("the clock chip's lines follow RTC control, and its interrupt sets SR0 by an edge", () => {
  const { chip } = new VtgBoard();
  const lines = () => [chip.pin("CE"), chip.pin("RC"), chip.pin("RS7"), chip.read(0)];
  assert.deepEqual(lines(), [1, 0, 0, 0]);
  chip.write(0x50, 0b1100);
  assert.deepEqual(lines(), [0, 1, 0, 0]);
  chip.write(0x50, 0b1010);
  assert.deepEqual(lines(), [0, 0, 1, 0x48]);
  chip.write(0x50, 0);
  chip.drive("RS7", 1);
  chip.drive("CINT", 1);
  assert.equal(chip.read(0), 0x89);
  chip.write(0, 0);
  chip.drive("CINT", 1);
  assert.equal(chip.pin("IRQ"), 0);
});

Deno.test("a byte crosses the front desk bus from one chip to another", () => {
  const sender = boardWith([0x20, 0xb4], [0x40, 0b1101]).chip, receiver = new VtgBoard().chip;
  assert.deepEqual([sender.pin("ST0"), sender.pin("ST1"), receiver.pin("ST1")], [1, 0, 1]);
  for (let edge = 0; edge < 16; edge++) {
    receiver.drive("FS7", sender.pin("FS7"));
    for (const chip of [sender, receiver]) chip.drive("FC", 1 - edge % 2);
  }
  assert.equal(receiver.read(0x20), 0xb4);
  receiver.drive("FINT", 1);
  assert.equal(receiver.read(0), 0x04);
});

Deno.test("an unknown pin, a part of a clock and a raster with no lines are refused by name", () => {
  const { chip } = new VtgBoard();
  assert.throws(() => chip.drive("CE" as never, 1), /no input CE; its inputs are CINT/);
  assert.throws(() => chip.tick(0.5), /clocks must be a whole number/);
  assert.throws(() => new VtgBoard({ height: 0 }), /height must be a whole number/);
});
