/**
 * A plain GA144 to check the fast one against: one opcode at a time, all nodes in time order. It
 * shares only the table of times with the real emulator.
 */
import { type Timing, TYPICAL } from "../../backends/ga144/chip/timing.ts";

const MASK = 0x3ffff, IO = 0x15d;
/** Right, down, left and up, as they lie in a port's address. */
const PORT_BITS = [0x80, 0x40, 0x20, 0x10];
const PIN_17 = [8, 100, 200, 217, 300, 317, 417, 500, 517, 600, 705, 708, 715];
const WATCHED: Record<number, number> = { 709: 715, 713: 715, 717: 715, 617: 517, 117: 217 };
const LOW_PINS: Record<number, number[]> = { 8: [1, 3, 5], 300: [1], 705: [1, 3, 5], 708: [1] };

class Ring {
  readonly #cells = Array(8).fill(0);
  #top = 0;

  push(value: number) {
    this.#cells[this.#top = (this.#top + 1) % 8] = value;
  }

  pop(): number {
    const value = this.#cells[this.#top];
    this.#top = (this.#top + 7) % 8;
    return value;
  }
}

interface Wait {
  readonly kind: "read" | "write" | "io";
  readonly ports: number;
  readonly value: number;
  done(value: number): void;
}

const signed = (word: number) => word >= 0x20000 ? word - 0x40000 : word;
const stepped = (address: number) => address & 0x100 ? address : address & ~127 | address + 1 & 127;

export class PlainNode {
  readonly ram: number[] = Array(64).fill(0);
  readonly data = new Ring();
  readonly returns = new Ring();
  /** Time and value of each write to `io`. */
  readonly writes: [number, number][] = [];
  neighbours: (PlainNode | undefined)[] = [];
  T = 0;
  S = 0;
  R = 0;
  A = 0;
  B = IO;
  P = 0;
  carry = 0;
  io = 0x15555;
  word = 0;
  slot = 4;
  /** Set while the time of a fetch from memory has yet to be counted. */
  fetchTime: number | undefined;
  time = 0;
  wait: Wait | undefined;
  /** A write to `io` that takes effect as its opcode ends. */
  nextIo: number | undefined;

  constructor(readonly id: number, readonly timing: Timing) {}

  push(value: number) {
    this.data.push(this.S);
    [this.S, this.T] = [this.T, value];
  }

  pop() {
    const top = this.T;
    [this.T, this.S] = [this.S, this.data.pop()];
    return top;
  }

  pushReturn(value: number) {
    this.returns.push(this.R);
    this.R = value;
  }

  popReturn() {
    const top = this.R;
    this.R = this.returns.pop();
    return top;
  }

  opcode(slot: number) {
    const word = this.word ^ 0x15555;
    return slot === 3 ? (word & 7) * 4 : word >> 13 - 5 * slot & 31;
  }

  get idleAddress() {
    return PORT_BITS.reduce((port, bit, i) => this.neighbours[i] ? port ^ bit : port, 0x155);
  }
}

export class PlainChip {
  readonly #nodes = new Map<number, PlainNode>();
  /** The nodes that are awake, as a heap by time. */
  readonly #awake: PlainNode[] = [];
  /** The sleepers whose wait may end at the present time. */
  readonly #stirred = new Set<PlainNode>();
  #bootNode = 708;
  #now = 0;
  #serial: number[] = [];
  #frame: { completion: number; left: number } | undefined;

  constructor(timingOf = (_id: number) => TYPICAL) {
    for (let id = 0; id < 718; id++) {
      if (id % 100 < 18) this.#nodes.set(id, new PlainNode(id, timingOf(id)));
    }
    for (const [id, node] of this.#nodes) {
      const right = id % 2 ? -1 : 1, down = Math.floor(id / 100) % 2 ? -100 : 100;
      node.neighbours = [right, down, -right, -down].map((step) => this.#nodes.get(id + step));
      node.P = node.idleAddress;
      this.#schedule(node);
    }
  }

  node(id: number) {
    return this.#nodes.get(id)!;
  }

  receive(words: ArrayLike<number>) {
    this.#serial = Array.from(words).reverse();
    this.node(this.#bootNode).P = 0xae;
  }

  /** Has an idle node write words to a port, as its boot ROM would for one frame. */
  feed(id: number, port: number, words: number[]) {
    const node = this.node(this.#bootNode = id);
    this.receive([0xa9, port, words.length, ...words]);
    Object.assign(node, { slot: 4, time: this.#now });
    if (node.wait === undefined) return;
    node.wait = undefined;
    this.#schedule(node);
  }

  runUntil(end: number) {
    const awake = this.#awake;
    while (awake.length > 0 && awake[0].time <= end) {
      const now = this.#now = awake[0].time;
      while (awake.length > 0 && awake[0].time === now) {
        const node = this.#takeEarliest();
        if (!this.#step(node)) continue;
        if (node.wait === undefined) this.#schedule(node);
        else for (const near of [node, ...node.neighbours]) if (near?.wait) this.#stirred.add(near);
      }
      if (this.#stirred.size > 0) this.#endWaits(now);
    }
  }

  /** Returns false if the node has stopped for good. */
  #step(node: PlainNode) {
    if (node.nextIo !== undefined) {
      node.writes.push([node.time, node.io = node.nextIo]);
      node.nextIo = undefined;
      if (PIN_17.includes(node.id)) {
        for (const id of [node.id, 715, 709, 713, 717, 617, 117]) this.#stirred.add(this.node(id));
      }
    } else if (node.slot < 4) this.#execute(node, node.opcode(node.slot));
    else if (node.P & 0x100) {
      this.#read(
        node,
        node.P,
        (word) => Object.assign(node, { word, slot: 0, fetchTime: undefined }),
      );
    } else if (node.fetchTime !== undefined) {
      node.time += node.fetchTime;
      node.fetchTime = undefined;
    } else if (node.id === this.#bootNode && node.P === 0xae) return this.#boot(node);
    else {
      node.word = this.#memory(node, node.P);
      node.P = stepped(node.P);
      node.slot = 0;
    }
    return true;
  }

  #boot(node: PlainNode) {
    const serial = this.#serial;
    if (this.#frame === undefined) {
      if (serial.length < 3) return false;
      const [left, address, completion] = serial.splice(-3);
      [node.A, this.#frame] = [address, { completion, left }];
    } else if (this.#frame.left-- === 0) {
      [node.P, this.#frame] = [this.#frame.completion & 0x3ff, undefined];
    } else this.#write(node, node.A, serial.pop()!, () => node.A = stepped(node.A));
    return true;
  }

  #memory(node: PlainNode, address: number) {
    if ((address & 0x80) === 0) return node.ram[address & 63];
    if ((address & 0xbf) === 0xa9) return 0x10000 | node.idleAddress;
    throw new Error(`node ${node.id} read its ROM`);
  }

  #read(node: PlainNode, address: number, done: (value: number) => void) {
    if (address & 0x100) {
      const isIo = (address & 0x1ff) === IO;
      node.wait = { kind: isIo ? "io" : "read", ports: isIo ? 0 : address ^ 0x155, value: 0, done };
    } else {
      node.time += node.timing.memory;
      done(this.#memory(node, address));
    }
  }

  #write(node: PlainNode, address: number, value: number, done: () => void) {
    if ((address & 0x1ff) === IO) {
      node.time += node.timing.io;
      node.nextIo = value;
    } else if (address & 0x100) {
      node.wait = { kind: "write", ports: address ^ 0x155, value, done };
      return;
    } else {
      node.time += node.timing.memory;
      node.ram[address & 63] = value;
    }
    done();
  }

  #execute(node: PlainNode, opcode: number) {
    const { timing } = node;
    if (opcode < 8 && opcode !== 4) return this.#branch(node, opcode);
    if (++node.slot === 4) {
      const bus = [3, 2, 1].find((s) => node.opcode(s) === 4 || node.opcode(s) >> 3 === 1) ?? 0;
      node.fetchTime = timing.fetch[bus];
    }
    if (opcode === 4) {
      node.time += timing.unext;
      if (node.R === 0) node.popReturn();
      else [node.R, node.slot, node.fetchTime] = [node.R - 1, 0, undefined];
    } else if (opcode < 16) {
      const register = (["P", "A", "B", "A"] as const)[opcode % 4], address = node[register];
      if (opcode % 4 < 2) node[register] = stepped(address);
      if (opcode < 12) this.#read(node, address, (value) => node.push(value));
      else this.#write(node, address, node.T, () => node.pop());
    } else {
      node.time += timing.basic;
      compute(node, opcode);
    }
  }

  #branch(node: PlainNode, opcode: number) {
    const { P, R, T } = node, field = [0x3ff, 0xff, 7][node.slot];
    const taken = [true, true, true, true, false, R !== 0, T === 0, T < 0x20000][opcode];
    if (opcode < 2) node.P = R & 0x3ff;
    else if (taken) node.P = P & ~field & ~0x100 | node.word & field;
    if (opcode === 0 || (opcode === 5 && !taken)) node.popReturn();
    else if (opcode === 1) node.R = P;
    else if (opcode === 3) node.pushReturn(P);
    else if (opcode === 5) node.R--;
    node.time += node.timing.branch - (node.P & 0x100 ? node.timing.port : 0);
    node.slot = 4;
  }

  #endWaits(now: number) {
    const ending = new Map<PlainNode, number>();
    for (const node of this.#stirred) {
      const { wait, id } = node;
      if (wait?.kind === "io") ending.set(node, this.#ioValue(node));
      if (wait === undefined || wait.kind === "io") continue;
      const pinKind = id in WATCHED ? "write" : PIN_17.includes(id) ? "read" : "none";
      const pinPort = id < 100 || id >= 700 ? 3 : 2;
      for (const [port, bit] of PORT_BITS.entries()) {
        if ((wait.ports & bit) === 0) continue;
        const other = node.neighbours[port];
        if (port === pinPort && wait.kind === pinKind) {
          if (this.#pin(WATCHED[id] ?? id, 17) === (node.io >> 11 & 1)) continue;
          ending.set(node, 0);
        } else if (
          wait.kind === "read" && other?.wait?.kind === "write" && other.wait.ports & bit
        ) {
          ending.set(node, other.wait.value).set(other, 0);
        } else continue;
        break;
      }
    }
    this.#stirred.clear();
    for (const [node, value] of ending) {
      const { kind, done } = node.wait!;
      node.time = now + (kind === "io" ? node.timing.io : node.timing.port);
      node.wait = undefined;
      done(value);
      this.#schedule(node);
    }
  }

  #pin(id: number, bit: number) {
    const high = (id: number, bit: number) => (this.node(id).io >> bit - 1 & 3) === 3;
    const joined = (id === 300 && bit === 1) || (id === 715 && bit === 17);
    return Number(joined ? high(300, 1) || high(715, 17) : high(id, bit));
  }

  #ioValue(node: PlainNode) {
    const { id } = node, bits = new Map<number, number>();
    if (id in WATCHED || PIN_17.includes(id)) bits.set(17, this.#pin(WATCHED[id] ?? id, 17));
    for (const bit of LOW_PINS[id] ?? []) bits.set(bit, this.#pin(id, bit));
    node.neighbours.forEach((other, port) => {
      if (other === undefined) return;
      const kind = other.wait && other.wait.ports & PORT_BITS[port] ? other.wait.kind : "none";
      bits.set(16 - 2 * port, Number(kind !== "read")).set(15 - 2 * port, Number(kind === "write"));
    });
    return [...bits].reduce((io, [bit, on]) => io & ~(1 << bit) | on << bit, node.io ^ MASK);
  }

  #schedule(node: PlainNode) {
    const heap = this.#awake;
    let at = heap.length;
    for (; at > 0 && heap[at - 1 >> 1].time > node.time; at = at - 1 >> 1) {
      heap[at] = heap[at - 1 >> 1];
    }
    heap[at] = node;
  }

  #takeEarliest() {
    const heap = this.#awake, first = heap[0], last = heap.pop()!;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].time < heap[child].time) child++;
      if (heap[child].time >= last.time) break;
      heap[at] = heap[child];
    }
    if (heap.length > 0) heap[at] = last;
    return first;
  }
}

function compute(node: PlainNode, opcode: number) {
  const { T, S, A } = node, extended = (node.P & 0x200) !== 0, carry = extended ? node.carry : 0;
  if (extended && (opcode === 0x14 || (opcode === 0x10 && A % 2 === 1))) {
    node.carry = T + S + carry > MASK ? 1 : 0;
  }
  if (opcode === 0x10) {
    const sum = signed(T) + (A % 2 ? signed(S) + carry : 0);
    node.A = A >> 1 | (sum & 1) << 17;
    node.T = sum >> 1 & MASK;
  } else if (opcode === 0x11) node.T = 2 * T & MASK;
  else if (opcode === 0x12) node.T = signed(T) >> 1 & MASK;
  else if (opcode === 0x13) node.T = MASK - T;
  else if (opcode <= 0x17) {
    node.pop();
    node.T = [T + S + carry & MASK, T & S, T ^ S, S][opcode - 0x14];
  } else if (opcode === 0x18) node.push(T);
  else if (opcode === 0x19) node.push(node.popReturn());
  else if (opcode === 0x1a) node.push(S);
  else if (opcode === 0x1b) node.push(A);
  else if (opcode === 0x1d) node.pushReturn(node.pop());
  else if (opcode === 0x1e) node.B = node.pop() & 0x1ff;
  else if (opcode === 0x1f) node.A = node.pop();
}
