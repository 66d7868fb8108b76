// What a packet's payload holds for this board: runs of cells, one after another.
//
//   FILL flag and offset bits 10–8 | offset bits 7–0 | count, 0 for 256 | the bytes, or one to fill with
//
// Offsets wrap at 2 KiB, and a run stops where the payload does.
import { MAX_PAYLOAD_BYTES } from "../../../api/wire/packet.ts";
import { RAM_BYTES } from "../layout.ts";

export const FILL = 0x80;
const HEADER_BYTES = 3;
const LONGEST_RUN = 256;
/** In the midst of other changes, a fill costs its own four bytes and another header. */
const SHORTEST_FILL = 2 * HEADER_BYTES + 2;

/** Payloads that bring a board up to `ram`, where it differs at the offsets that `changed` marks. */
export function encodeRuns(ram: Uint8Array, changed: Uint8Array): Uint8Array[] {
  const payloads: number[][] = [];
  const payloadWithRoom = (bytes: number): number[] => {
    if ((payloads.at(-1)?.length ?? Infinity) + bytes > MAX_PAYLOAD_BYTES) payloads.push([]);
    return payloads[payloads.length - 1];
  };
  for (let at = changed.indexOf(1); at >= 0;) {
    const payload = payloadWithRoom(HEADER_BYTES + 1);
    let count = fillLength(ram, changed, at);
    if (count > 0) payload.push(FILL | at >> 8, at & 0xff, count & 0xff, ram[at]);
    else {
      count = literalLength(ram, changed, at, MAX_PAYLOAD_BYTES - payload.length - HEADER_BYTES);
      payload.push(at >> 8, at & 0xff, count, ...ram.subarray(at, at + count));
    }
    at = changed.indexOf(1, at + count);
  }
  return payloads.map((payload) => Uint8Array.from(payload));
}

/** How far a fill from here should go, which is to its last changed cell; 0 if it would not pay. */
function fillLength(ram: Uint8Array, changed: Uint8Array, from: number): number {
  let length = 0, changes = 0;
  for (let at = from; at < from + LONGEST_RUN && ram[at] === ram[from]; at++) {
    if (!changed[at]) continue;
    length = at + 1 - from;
    changes++;
  }
  return changes > 1 && length >= SHORTEST_FILL ? length : 0;
}

/** A run crosses a gap of unchanged cells that costs no more than another header would. */
function literalLength(ram: Uint8Array, changed: Uint8Array, from: number, most: number): number {
  let length = 1;
  for (let at = from + 1; at < from + most && at - from - length <= HEADER_BYTES; at++) {
    if (!changed[at]) continue;
    if (fillLength(ram, changed, at) > 0) break;
    length = at + 1 - from;
  }
  return length;
}

/** Makes a payload's stores, as the loader does. */
export function decodeRuns(
  payload: Uint8Array,
  store: (offset: number, byte: number) => void,
): void {
  for (let at = 0; at + HEADER_BYTES < payload.length;) {
    const [high, low, count] = payload.subarray(at, at += HEADER_BYTES);
    const isFill = (high & FILL) !== 0, first = at;
    for (let index = 0; index < (count || LONGEST_RUN); index++) {
      const from = isFill ? first : first + index;
      if (from >= payload.length) return;
      store(((high << 8 | low) + index) % RAM_BYTES, payload[from]);
      at = from + 1;
    }
  }
}
