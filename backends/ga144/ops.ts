import type { OpKind, Ops } from "../../api/backend/ops.ts";

export const WORD = 0, RESET = 1;

/** `word` is one word of the boot stream, for node 708's serial pin. `reset` starts a stream. */
export const OP_KINDS: readonly OpKind[] = [
  { name: "word", dataBits: 18 },
  { name: "reset", uncounted: true },
];

export const BAUD_RATE = 460_800;
export const RESET_SECONDS = 0.01;

/** The words since the last reset. */
export function lastStreamOf({ length, kinds, data }: Ops): Uint32Array {
  return data.slice(kinds.subarray(0, length).lastIndexOf(RESET) + 1, length);
}
