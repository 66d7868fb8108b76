import { hex } from "../../../api/support/wording.ts";
import { IO_REGISTER, nodeName, RAM_WORDS } from "./array.ts";
import { Signal } from "./signal.ts";
import type { Timing } from "./timing.ts";
import type { Translation } from "./translator.ts";

/** Where the two stack rings lie in `cells`, after the RAM. */
export const DATA_RING = RAM_WORDS, RETURN_RING = RAM_WORDS + 8;

// What a node sleeps for. A read or a write has its links in the low four bits.
export const AWAKE = 0, READING = 0x10, WRITING = 0x20, READING_IO = 0x40, OUT_OF_BYTES = 0x80;
export const LINK_BITS = 0x0f;

// Which part of the emulator runs the node.
export const INTERPRETED = 0, TRANSLATED = 1, RELAYING = 2, BOOTING = 3;

/** In place of a slot: the next thing to do is to fetch a word. */
export const FETCHING = 4;

export const IO_AT_RESET = 0x15555;

/** A node did something that may hang a real chip. */
export class NodeFault extends RangeError {
  constructor(id: number, action: string, address: number) {
    super(`node ${nodeName(id)} ${action} illegal address ${hex(address & 0x1ff, 3)}`);
  }
}

/** One F18A computer. It has a clock of its own, and runs ahead of the others until it sleeps. */
export class Node {
  /** Picoseconds since reset. While it sleeps, when it fell asleep. */
  time = 0.5;
  /** How much of that time it slept. */
  slept = 0.5;
  wait = AWAKE;
  /** The word on its way through a port. */
  data = 0;
  mode = INTERPRETED;
  portTime: number;
  /** The next node that is ready to run. */
  nextReady: Node | null = null;

  T = 0;
  S = 0;
  R = 0;
  A = 0;
  B = IO_REGISTER;
  P = 0;
  /** The newest entry of each ring. */
  sp = 0;
  rp = 0;
  carry = 0;
  io = IO_AT_RESET;
  readonly cells: Int32Array = new Int32Array(RAM_WORDS + 16);

  word = 0;
  slot = FETCHING;
  /** True if it fell asleep in the present opcode, which is done when it wakes. */
  midOpcode = false;

  /** By set of links, the one neighbour that it selects, or else a node that is always awake. */
  peers: readonly Node[] = [];
  /** Its writes to `io`, kept if it has pins or a DAC. */
  writes: Signal | null = null;
  /** The wait that its wake-up pin ends, if it has one. */
  pinWait = 0;
  /** No later than the first moment at which its wait can end; `Infinity` if none is known. */
  due = Infinity;

  // A `read write unext` loop: its two sides, and whether a word is on its way.
  readLinks = 0;
  writeLinks = 0;
  holding = false;

  translation: Translation | null = null;
  /** Where the translation carries on. */
  label = 0;
  /** The addresses from which it has fetched instructions. */
  readonly fetched: Uint8Array = new Uint8Array(2 * RAM_WORDS);
  /** Counts down interpreted words to the next translation, from `patience`. */
  cold = 0;
  patience = 0;

  readonly id: number;
  readonly timing: Timing;

  constructor(id: number, timing: Timing) {
    this.id = id;
    this.timing = timing;
    this.portTime = timing.port;
    // They began as fractions so that the engine keeps them as doubles from the start.
    this.time = this.slept = 0;
  }

  push(value: number): void {
    this.cells[DATA_RING + (this.sp = this.sp + 1 & 7)] = this.S;
    this.S = this.T;
    this.T = value;
  }

  pop(): number {
    const value = this.T;
    this.T = this.S;
    this.S = this.cells[DATA_RING + this.sp];
    this.sp = this.sp - 1 & 7;
    return value;
  }

  pushReturn(value: number): void {
    this.cells[RETURN_RING + (this.rp = this.rp + 1 & 7)] = this.R;
    this.R = value;
  }

  popReturn(): number {
    const value = this.R;
    this.R = this.cells[RETURN_RING + this.rp];
    this.rp = this.rp - 1 & 7;
    return value;
  }

  /** Drops whatever it was doing, and starts at `p`. */
  restart(p: number, time: number): void {
    this.slept += time - this.time;
    this.time = time;
    this.P = p;
    this.slot = FETCHING;
    this.wait = AWAKE;
    this.mode = INTERPRETED;
    this.midOpcode = false;
    this.patience = 4;
    this.forgetCode();
  }

  /** Each change to its code makes it wait longer before the next translation. */
  forgetCode(): void {
    this.translation = null;
    this.fetched.fill(0);
    this.cold = this.patience = Math.min(4 * this.patience, 1 << 28);
  }

  keepWrites(): void {
    this.writes = new Signal();
    this.writes.add(0, this.io);
  }
}
