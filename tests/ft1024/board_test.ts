import assert from "node:assert/strict";
import { annotateCycles, functionText } from "../../backends/ft1024/annotate.ts";
import { Ft1024Board } from "../../backends/ft1024/board.ts";
import {
  CLEAR_INTERRUPT,
  CONTROL_REGISTER,
  FUNCTION_REGISTER,
  READ,
  SELECT_COMMAND,
  SELECT_MASK,
  SELECT_SOURCE,
  UPDATE,
  VIDEO_ENABLE,
  WIDTH_REGISTER,
  WRITE,
  xAddress,
  yAddress,
} from "../../backends/ft1024/bus.ts";

interface Vector {
  name: string;
  cycles: [kind: string, byteOffset: number, word: number, valid?: number][];
  words: [x: number, y: number, word: number][];
  video: boolean;
}

function opsOf(cycles: number[][]) {
  return {
    length: cycles.length,
    kinds: Uint8Array.from(cycles, (cycle) => cycle[0]),
    addresses: Uint32Array.from(cycles, (cycle) => cycle[1]),
    data: Uint32Array.from(cycles, (cycle) => cycle[2]),
  };
}

function assertEndState(board: Ft1024Board, { name, words, video }: Vector) {
  const expected = new Uint8Array(1024 * 1024);
  for (const [x, y, word] of words) {
    for (let i = 0; i < 16; i++) expected[y * 1024 + x + i] = word >> 15 - i & 1;
  }
  const { width, height, rgba } = board.scanOut();
  assert.deepEqual([width, height], [800, 1024]);
  const shown = new Uint32Array(rgba.buffer);
  for (let y = 0; y < 1024; y++) {
    for (let x = 0; x < 1024; x++) {
      const lit = expected[y * 1024 + x];
      if (board.pixel(x, y) !== lit) assert.fail(`${name}: pixel (${x}, ${y}) should be ${lit}`);
      if (x < 800 && shown[y * 800 + x] !== (video && lit ? 0xffffffff : 0xff000000)) {
        assert.fail(`${name}: the monitor is wrong at (${x}, ${y})`);
      }
    }
  }
}

for (const file of ["functions", "widths", "reads", "registers", "copies", "assumed"]) {
  const url = new URL(`../fixtures/ft1024/${file}.json`, import.meta.url);
  const vectors: Vector[] = JSON.parse(Deno.readTextFileSync(url)).cases;

  Deno.test(`the ${file} vectors pass one cycle at a time`, () => {
    assert.ok(vectors.length > 0);
    for (const vector of vectors) {
      const board = new Ft1024Board();
      vector.cycles.forEach(([kind, byteOffset, word, valid], index) => {
        if (kind === "w") board.write(byteOffset, word);
        else assert.equal(board.read(byteOffset) & valid!, word, `${vector.name}, cycle ${index}`);
      });
      assertEndState(board, vector);
    }
  });

  Deno.test(`the ${file} vectors pass as one run`, () => {
    for (const vector of vectors) {
      const board = new Ft1024Board();
      const cycles = vector.cycles.map((
        [kind, at, word],
      ) => [kind === "w" ? WRITE : READ, at, word]);
      assert.equal(board.run(opsOf(cycles)), cycles.length * 1e-6);
      assertEndState(board, vector);
    }
  });
}

const INTERRUPT_ON_LINE_5 = 5 << 13 | 1 << 8;

Deno.test("blanking raises the interrupt on its line until it is cleared", () => {
  const board = new Ft1024Board();
  board.write(CONTROL_REGISTER, INTERRUPT_ON_LINE_5);
  board.idle(0.016);
  assert.equal(board.interruptLine, undefined);
  board.idle(0.001);
  assert.equal(board.interruptLine, 5);
  board.idle(0.001);
  assert.equal(board.interruptLine, 5);
  board.write(CLEAR_INTERRUPT, 0);
  assert.equal(board.interruptLine, undefined);
  board.idle(1 / 60);
  assert.equal(board.interruptLine, 5);
});

Deno.test("blanks that pass while the interrupt is disabled are forgotten", () => {
  const board = new Ft1024Board();
  board.write(CONTROL_REGISTER, VIDEO_ENABLE);
  board.idle(1);
  board.write(CONTROL_REGISTER, INTERRUPT_ON_LINE_5);
  assert.equal(board.interruptLine, undefined);
});

Deno.test("each cycle takes a microsecond, so the first blank comes after 16,667", () => {
  const board = new Ft1024Board();
  board.write(CONTROL_REGISTER, 1 << 8);
  board.run(opsOf(Array(16_665).fill([WRITE, 0, 0])));
  assert.equal(board.interruptLine, undefined);
  board.read(0);
  assert.equal(board.interruptLine, 0);
});

Deno.test("a clear late in a run clears a blank from earlier in that run", () => {
  const board = new Ft1024Board();
  const enable = [WRITE, CONTROL_REGISTER, INTERRUPT_ON_LINE_5];
  board.run(opsOf([enable, ...Array(20_000).fill([WRITE, 0, 0]), [WRITE, CLEAR_INTERRUPT, 0]]));
  assert.equal(board.interruptLine, undefined);
});

Deno.test("bad arguments are refused by name", () => {
  const board = new Ft1024Board();
  for (const offset of [1, -2, 0x20000, 2.5, NaN]) {
    assert.throws(() => board.write(offset, 0), /^RangeError: write: byteOffset must be even/);
    assert.throws(() => board.read(offset), /^RangeError: read: byteOffset must be even/);
  }
  for (const word of [-1, 0x10000, 0.5, undefined as never]) {
    assert.throws(() => board.write(0, word), /^RangeError: write: word/);
  }
  assert.throws(() => board.pixel(1024, 0), /^RangeError: pixel: x .* got 1024/);
  assert.throws(() => board.pixel(0, -1), /^RangeError: pixel: y .* got -1/);
  assert.throws(() => board.idle(-1), /^RangeError: idle: seconds/);
  assert.throws(() => board.run(opsOf([[2, 0, 0]])), /kind must be 0 .* got 2/);
});

Deno.test("a run stops at a bad cycle, and keeps what came before it", () => {
  const board = new Ft1024Board();
  const cycles = [[WRITE, FUNCTION_REGISTER, 0xcc], [WRITE, SELECT_SOURCE, 0x8000], [
    WRITE,
    0x7001,
    0,
  ]];
  assert.throws(() => board.run(opsOf(cycles)), /byteOffset .* got 0x7001/);
  board.write(UPDATE, 0);
  assert.deepEqual([board.pixel(0, 0), board.pixel(1, 0)], [1, 0]);
});

Deno.test("inspect() shows the registers, the pairs and the hidden columns", () => {
  const board = new Ft1024Board();
  board.write(FUNCTION_REGISTER, 0xcc);
  board.write(xAddress(2, 801), 0);
  board.write(UPDATE | SELECT_SOURCE | yAddress(2, 3), 0x8000);
  const [registers, pairs, hidden] = board.inspect();
  assert.ok(registers.kind === "table" && pairs.kind === "table" && hidden.kind === "image");
  assert.deepEqual(registers.rows.slice(0, 3), [
    ["Function", "CC: S (copy)"],
    ["Width", "16"],
    ["Source", "8000: #..............."],
  ]);
  assert.deepEqual(pairs.rows[2], ["2", "801", "3"]);
  assert.deepEqual([hidden.image.width, hidden.image.height], [224, 1024]);
  assert.equal(new Int32Array(hidden.image.rgba.buffer).indexOf(-1), 3 * 224 + 1);
});

Deno.test("annotations follow the registers from cycle to cycle", () => {
  const annotate = annotateCycles();
  const cycles: [number, number, number, string][] = [
    [WRITE, CONTROL_REGISTER, VIDEO_ENABLE, "control: video on, interrupt off"],
    [WRITE, CONTROL_REGISTER, INTERRUPT_ON_LINE_5, "control: video off, interrupt on line 5"],
    [WRITE, CLEAR_INTERRUPT, 0, "clear interrupt"],
    [WRITE, FUNCTION_REGISTER, 0xca, "function = CA: M ? S : D"],
    [WRITE, WIDTH_REGISTER, 4, "width = 4"],
    [WRITE, SELECT_MASK | xAddress(1, 37), 0x00ff, "X1 = 37, mask = ........########"],
    [
      WRITE,
      UPDATE | SELECT_SOURCE | yAddress(1, 9),
      0xa000,
      "Y1 = 9, source = #.#............., update 4 at (37, 9)",
    ],
    [READ, SELECT_SOURCE | yAddress(0, 5), 0, "Y0 = 5, read (0, 5) into source"],
    [READ, xAddress(0, 1), 0, "X0 = 1, read latch"],
    [
      WRITE,
      UPDATE | SELECT_COMMAND | yAddress(1, 13),
      16,
      "Y1 = 13, width = 16, update 16 at (37, 13)",
    ],
  ];
  for (const [kind, address, data, meaning] of cycles) {
    assert.equal(annotate(kind, address, data), meaning);
  }
});

Deno.test("the formula of each function works out to its truth table", () => {
  for (let table = 0; table < 256; table++) {
    const formula = functionText(table).slice(4).replace(/ \(\w+\)$/, "");
    const evaluate = new Function("M", "S", "D", `return (${formula}) & 1`);
    for (let row = 0; row < 8; row++) {
      assert.equal(evaluate(row >> 2, row >> 1 & 1, row & 1), table >> row & 1, formula);
    }
  }
});
