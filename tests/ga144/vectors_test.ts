import assert from "node:assert/strict";
import { Ga144Board } from "../../backends/ga144/board.ts";
import { NODE_IDS } from "../../backends/ga144/chip/array.ts";
import { encodeWord } from "../../backends/ga144/chip/word.ts";

function vectors(name: string) {
  const url = new URL(`../fixtures/ga144/${name}.json`, import.meta.url);
  return JSON.parse(Deno.readTextFileSync(url));
}

function padded(words: number[] = []) {
  return [...words, ...Array(64 - words.length).fill(0)];
}

Deno.test("encodeWord gives every word of the vectors, and refuses the impossible ones", () => {
  for (const { slots, at, target, word } of vectors("words")) {
    if (word === null) assert.throws(() => encodeWord(slots, at, target), RangeError, `${slots}`);
    else assert.equal(encodeWord(slots, at, target), word, `${slots}`);
  }
});

for (const { name, load, changes } of vectors("programs")) {
  Deno.test(`ga144 program: ${name}`, () => {
    const board = new Ga144Board(), expected = new Map(NODE_IDS.map((id) => [id, padded()]));
    for (const program of load) {
      board.load(program.node, program);
      expected.set(program.node, padded(program.ram));
    }
    for (const [node, address, value] of changes) expected.get(node)![address] = value;
    board.run();
    for (const [id, ram] of expected) assert.deepEqual(board.ram(id), ram, `node ${id}`);
  });
}

for (const { name, bytes, ram, others } of vectors("boot")) {
  Deno.test(`ga144 boot: ${name}`, () => {
    const board = new Ga144Board();
    board.boot(Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0)));
    board.run();
    for (const id of NODE_IDS) {
      assert.deepEqual(board.ram(id), padded(ram[id] ?? others), `node ${id}`);
    }
  });
}
