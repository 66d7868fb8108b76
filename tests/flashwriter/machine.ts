/** An S-100 machine around a fresh Flashwriter, with somebody else's Z80 as its CPU. */
import assert from "node:assert/strict";
import { Z80 } from "z80-emulator";
import { FlashwriterBoard } from "../../backends/flashwriter/mod.ts";

export class Machine {
  board = new FlashwriterBoard();
  memory = new Uint8Array(0x10000).fill(0x76);
  /** Every address written outside the board, and how often the board itself was. */
  strayWrites = new Set();
  boardWrites = 0;
  /** The serial port. `written` has every OUT, as `[port, byte]`. */
  incoming = [];
  outgoing = [];
  written = [];
  #emptyPolls = 0;

  constructor(
    {
      base = 0xd000,
      keyboardPort = 0,
      dataPort = 4,
      statusPort = 5,
      receiveMask = 2,
      sendMask = 1,
      activeLow = false,
    } = {},
  ) {
    const onBoard = (address) => address >= base && address < base + 0x800;
    // Real RAM does not start blank.
    for (let offset = 0; offset < 0x800; offset++) this.board.write(offset, 0x3f);
    let sendBusy = 0;
    const serialStatus = () => {
      if (this.incoming.length === 0) this.#emptyPolls++;
      const bits = (this.incoming.length > 0 ? receiveMask : 0) | (sendBusy-- > 0 ? 0 : sendMask);
      return activeLow ? bits ^ 0xff : bits;
    };
    const readers = {
      [keyboardPort]: () => this.board.readStatus(),
      [keyboardPort + 1]: () => this.board.readKey(),
      [dataPort]: () => this.incoming.shift() ?? assert.fail("read a byte that had not come"),
      [statusPort]: serialStatus,
    };
    this.cpu = new Z80({
      tStateCount: 0,
      readMemory: (address) =>
        onBoard(address) ? this.board.read(address - base) : this.memory[address],
      writeMemory: (address, byte) => {
        if (onBoard(address)) {
          this.boardWrites++;
          return this.board.write(address - base, byte);
        }
        this.strayWrites.add(address);
        this.memory[address] = byte;
      },
      readPort: (address) => readers[address & 0xff](),
      writePort: (address, byte) => {
        this.written.push([address & 0xff, byte]);
        if ((address & 0xff) !== dataPort) return;
        assert.ok(sendBusy < 0, "sent a byte before the last had gone");
        sendBusy = 2;
        this.outgoing.push(byte);
      },
      contendMemory() {},
      contendPort() {},
    });
    this.cpu.reset();
  }

  start(program, origin) {
    this.memory.set(program, origin);
    this.cpu.regs.pc = origin;
    return this;
  }

  /** False if it has not happened within the steps. */
  runUntil(done, steps = 200_000) {
    while (!done(this.cpu.regs) && steps-- > 0) this.cpu.step();
    return Boolean(done(this.cpu.regs));
  }

  /** Gives the serial port some bytes, runs until the program waits for more, and returns its answer. */
  receive(bytes) {
    this.incoming.push(...bytes);
    this.#emptyPolls = 0;
    assert.ok(this.runUntil(() => this.#emptyPolls > 20, 2_000_000), "the loader hangs");
    return Uint8Array.from(this.outgoing.splice(0));
  }

  /** Serves a port until it closes. */
  async serve({ readable, writable }) {
    const writer = writable.getWriter();
    for await (const bytes of readable) {
      const answer = this.receive(bytes);
      if (answer.length > 0) await writer.write(answer);
    }
  }

  ram() {
    return new Uint8Array(0x800).map((_, offset) => this.board.read(offset));
  }
}
