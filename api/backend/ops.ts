/** One sort of native operation, and how a trace spells it: `name address data`, in hex. */
export interface OpKind {
  /** One lower-case word. */
  readonly name: string;
  /** The width of the address. Leave it out if the op has none. */
  readonly addressBits?: number;
  /** The width of the data. Leave it out if the op has none. */
  readonly dataBits?: number;
  /** True for a step that reports do not count as an op, such as a wait or a reset. */
  readonly uncounted?: boolean;
}

/** A run of native operations. The arrays may be longer than `length`. */
export interface Ops {
  readonly length: number;
  readonly kinds: Uint8Array;
  readonly addresses: Uint32Array;
  readonly data: Uint32Array;
}

/** In place of a call's index: no call, or several. */
export const SHARED = -1;

/** Where a compiler sends its ops, and says what it could not do. */
export interface OpWriter {
  /** Charges the ops that follow to `scene.commands[call]`, or to `SHARED`, as at the start. */
  serve(call: number): void;
  emit(kind: number, address: number, data: number): void;
  /** Emits many ops at once, which is quicker. The arrays may be reused afterwards. */
  emitAll(ops: Ops): void;
  /**
   * Says why a call may come out wrong. The pixels decide whether it did, so a call that turns out
   * right is still reported as exact.
   */
  explain(call: number, reason: string): void;
  /** Says why a call was left out altogether. */
  drop(call: number, reason: string): void;
  /** Adds to the frame's warnings. */
  warn(message: string): void;
}
