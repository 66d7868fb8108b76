import {
  COLUMNS,
  idleAddress,
  LINKS,
  neighbourOn,
  NEXT_SERIAL_FRAME,
  NODE_IDS,
  SERIAL_NODE,
} from "./array.ts";
import { interpret } from "./interpreter.ts";
import { AWAKE, INTERPRETED, Node, RELAYING, TRANSLATED } from "./node.ts";
import { Pins } from "./pins.ts";
import { relay } from "./relay.ts";
import { Scheduler } from "./scheduler.ts";
import { SerialBoot } from "./serial_boot.ts";
import { type Timing, TYPICAL } from "./timing.ts";

export interface ChipOptions {
  readonly timingOf?: (id: number) => Timing;
  /** False leaves everything to the interpreter, as where code may not be generated. */
  readonly translating?: boolean;
}

/** The 144 nodes from one reset on. */
export class Chip {
  readonly nodes: readonly Node[];
  readonly #scheduler: Scheduler;
  readonly #translating: boolean;
  #serial = new SerialBoot(new Int32Array());

  constructor({ timingOf = () => TYPICAL, translating = true }: ChipOptions = {}) {
    this.#translating = translating;
    this.nodes = NODE_IDS.map((id) => new Node(id, timingOf(id)));
    const nobody = new Node(-1, TYPICAL);
    for (const node of this.nodes) {
      const peers = Array.from({ length: 16 }, () => nobody);
      for (const link of LINKS) {
        const id = neighbourOn(node.id, link);
        if (id !== undefined) peers[link] = this.node(id);
      }
      node.peers = peers;
      node.restart(idleAddress(node.id), 0);
    }
    this.#scheduler = new Scheduler(new Pins((id) => this.node(id)));
  }

  /** Picoseconds since reset. Everything up to this time has happened. */
  get time(): number {
    return this.#scheduler.until;
  }

  /** True if nothing more can happen. */
  get asleep(): boolean {
    return !this.#scheduler.hasPending && this.nodes.every((node) => node.wait !== AWAKE);
  }

  /** The work so far: all nodes' time awake, counted in basic opcodes. */
  get steps(): number {
    return this.nodes.reduce((sum, node) => sum + (node.time - node.slept) / node.timing.basic, 0);
  }

  node(id: number): Node {
    return this.nodes[Math.floor(id / 100) * COLUMNS + id % 100];
  }

  /** Takes over what a reset leaves alone: RAM, the stacks, A and the carry. */
  inherit(earlier: Chip): void {
    earlier.nodes.forEach(({ cells, T, S, R, A, sp, rp, carry }, index) => {
      Object.assign(this.nodes[index], { T, S, R, A, sp, rp, carry }).cells.set(cells);
    });
  }

  /** Has node 708 read boot frames from these words. */
  receive(words: Int32Array): void {
    this.#serial = new SerialBoot(words);
    this.node(SERIAL_NODE).restart(NEXT_SERIAL_FRAME, this.time);
  }

  advance(picoseconds: number): void {
    const scheduler = this.#scheduler;
    scheduler.until += picoseconds;
    scheduler.ready = null;
    for (const node of this.nodes) if (node.wait === AWAKE) scheduler.enqueue(node);
    do this.#runReadyNodes(); while (scheduler.settle());
  }

  #runReadyNodes(): void {
    const scheduler = this.#scheduler;
    for (let node = scheduler.ready; node !== null; node = scheduler.ready) {
      scheduler.ready = node.nextReady;
      const { mode } = node;
      if (mode === RELAYING) relay(scheduler, node);
      else if (mode === TRANSLATED) node.translation!.run(scheduler, node);
      else if (mode === INTERPRETED) interpret(scheduler, node, this.#translating);
      else this.#serial.run(scheduler, node);
    }
  }
}
