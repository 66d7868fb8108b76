/**
 * The chip's state lies in one buffer, so that TypeScript and WebAssembly can take turns at running
 * it. This is the map: the scheduler's record at address 0, then one record for each node.
 */
import { COLUMNS, RAM_WORDS, ROWS } from "./array.ts";

const NODES = ROWS * COLUMNS;

export interface Field {
  /** In bytes, from the start of its record. */
  readonly offset: number;
  /** Times are doubles, and all else is 32-bit integers. */
  readonly isTime: boolean;
}

function record(times: string[], lengths: Record<string, number>): Map<string, Field> {
  const fields = new Map(times.map((name, index) => [name, { offset: 8 * index, isTime: true }]));
  let offset = 8 * times.length;
  for (const [name, length] of Object.entries(lengths)) {
    fields.set(name, { offset, isTime: false });
    offset += 4 * length;
  }
  return fields;
}

const singles = (names: string) => Object.fromEntries(names.split(" ").map((name) => [name, 1]));

export const CHIP_FIELDS: ReadonlyMap<string, Field> = record(["until"], {
  ...singles("ready pendingCount"),
  pending: NODES,
  finishing: 2 * NODES,
  linksAt: 0x200,
});

/** What a transfer needs comes first, to share a cache line. */
export const NODE_FIELDS: ReadonlyMap<string, Field> = record(["time", "slept", "portTime"], {
  ...singles("wait data nextReady mode R readLinks writeLinks holding unextTime label"),
  ...singles("T S A B P sp rp slot word index pinWait"),
  peerAddresses: 16,
  ram: RAM_WORDS,
  dataRing: 8,
  returnRing: 8,
  labels: 2 * RAM_WORDS,
}).set("due", { offset: 1024, isTime: true });

/** An odd number of cache lines, so that the nodes do not all fall in the same few sets. */
export const NODE_BYTES = 17 * 64;
export const FIRST_NODE = 4096;
/** There is one record more than there are nodes, which stands for a missing neighbour. */
export const MEMORY_BYTES: number = FIRST_NODE + (NODES + 1) * NODE_BYTES;

/** A view of one record. `exposeFields` gives its class a property for each field. */
export class RecordView {
  readonly address: number;
  readonly ints: Int32Array;
  readonly doubles: Float64Array;

  constructor(buffer: ArrayBuffer, address: number, bytes: number) {
    this.address = address;
    this.ints = new Int32Array(buffer, address, bytes / 4);
    this.doubles = new Float64Array(buffer, address, bytes / 8);
  }

  array(field: Field | undefined, length: number): Int32Array {
    return this.ints.subarray(field!.offset / 4, field!.offset / 4 + length);
  }
}

export function exposeFields(
  prototype: RecordView,
  fields: ReadonlyMap<string, Field>,
  arrays: readonly string[],
): void {
  for (const [name, { offset, isTime }] of fields) {
    if (arrays.includes(name)) continue;
    Object.defineProperty(prototype, name, isTime ? timeAt(offset / 8) : integerAt(offset / 4));
  }
}

function timeAt(index: number): PropertyDescriptor & ThisType<RecordView> {
  return {
    get() {
      return this.doubles[index];
    },
    set(value: number) {
      this.doubles[index] = value;
    },
  };
}

function integerAt(index: number): PropertyDescriptor & ThisType<RecordView> {
  return {
    get() {
      return this.ints[index];
    },
    set(value: number) {
      this.ints[index] = value;
    },
  };
}
