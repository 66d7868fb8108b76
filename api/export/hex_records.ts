import { hex } from "../support/wording.ts";

const BYTES_PER_RECORD = 16;
const SEGMENT_BYTES = 0x10000;

/** Bytes that belong at an address. */
export interface Block {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/**
 * Intel HEX. Below 64 KiB it has only data records and an end record, which is all that 8-bit
 * loaders know; type 04 records appear only above that. Lines end in CR LF, as CP/M expects.
 */
export function intelHex(blocks: readonly Block[]): Uint8Array {
  const lines: string[] = [];
  let segment = 0;
  for (const { address, bytes } of blocks.flatMap(cutIntoRecords)) {
    if (address >>> 16 !== segment) {
      segment = address >>> 16;
      lines.push(intelRecord(4, 0, bigEndian(segment, 2)));
    }
    lines.push(intelRecord(0, address & 0xffff, bytes));
  }
  return textFile([...lines, intelRecord(1, 0, [])]);
}

/** Motorola S-records with 24-bit addresses: S2 for data, and S8 for where to start. No others. */
export function sRecords(blocks: readonly Block[], entry: number): Uint8Array {
  const lines = blocks.flatMap(cutIntoRecords).map(({ address, bytes }) =>
    sRecord(2, address, bytes)
  );
  return textFile([...lines, sRecord(8, entry, [])]);
}

function intelRecord(type: number, address: number, data: Iterable<number>): string {
  const bytes = [...data], fields = [bytes.length, ...bigEndian(address, 2), type, ...bytes];
  return `:${digits([...fields, -sum(fields) & 0xff])}`;
}

function sRecord(type: number, address: number, data: Iterable<number>): string {
  const bytes = [...data];
  if (address + bytes.length > 1 << 24) {
    throw new RangeError(`S-records reach 0xFFFFFF, but these bytes start at 0x${hex(address, 6)}`);
  }
  const fields = [bytes.length + 4, ...bigEndian(address, 3), ...bytes];
  return `S${type}${digits([...fields, ~sum(fields) & 0xff])}`;
}

/** No record crosses a 64 KiB boundary, where loaders differ on whether the address wraps. */
function cutIntoRecords({ address, bytes }: Block): Block[] {
  const records: Block[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = Math.min(BYTES_PER_RECORD, SEGMENT_BYTES - (address + at) % SEGMENT_BYTES);
    records.push({ address: address + at, bytes: bytes.subarray(at, at + length) });
    at += length;
  }
  return records;
}

function bigEndian(value: number, length: number): number[] {
  return Array.from({ length }, (_, index) => value >>> 8 * (length - 1 - index) & 0xff);
}

function sum(bytes: readonly number[]): number {
  return bytes.reduce((total, byte) => total + byte, 0);
}

function digits(bytes: readonly number[]): string {
  return bytes.map((byte) => hex(byte, 2)).join("");
}

function textFile(lines: readonly string[]): Uint8Array {
  return new TextEncoder().encode(`${lines.join("\r\n")}\r\n`);
}
