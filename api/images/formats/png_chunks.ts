import { concatBytes } from "../../support/concat_bytes.ts";
import type { ByteReader } from "../file_bytes.ts";
import { checkHeaderSize } from "./shared.ts";

/** What a PNG file says about its pixels. */
export interface Png {
  readonly width: number;
  readonly height: number;
  readonly bitDepth: number;
  readonly channels: number;
  readonly indexed: boolean;
  readonly interlaced: boolean;
  readonly palette?: Uint8Array;
  readonly transparency?: Uint8Array;
  readonly compressed: Uint8Array;
}

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const INDEXED = 3;
const COLOR_TYPES = new Map([
  [0, { channels: 1, bitDepths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, bitDepths: [8, 16] }],
  [INDEXED, { channels: 1, bitDepths: [1, 2, 4, 8] }],
  [4, { channels: 2, bitDepths: [8, 16] }],
  [6, { channels: 4, bitDepths: [8, 16] }],
]);

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ crc >>> 1 : crc >>> 1;
  return crc;
});

/** Reads through IEND. Only the chunks that make the picture must have a right checksum. */
export function readPng(file: ByteReader): Png {
  if (String.fromCharCode(...file.take(8)) !== SIGNATURE) {
    file.damaged("its line ends were changed, as by a transfer in text mode");
  }
  const header = readHeader(file);
  const pixelChunks: Uint8Array[] = [];
  let palette: Uint8Array | undefined;
  let transparency: Uint8Array | undefined;
  while (true) {
    const { type, data, intact } = readChunk(file);
    const optional = type !== "tRNS" && type[0] >= "a";
    if (optional) continue;
    if (!intact) file.damaged(`its ${type} chunk has a wrong checksum`);
    if (type === "IEND") break;
    if (type === "IDAT") pixelChunks.push(data);
    else if (type === "PLTE") palette = data;
    else if (type === "tRNS") transparency = data;
    else file.unsupported(`a chunk of type ${type}`);
  }
  if (pixelChunks.length === 0) file.damaged("it has no IDAT chunk");
  if (header.indexed && !palette) file.damaged("it has no PLTE chunk");
  return { ...header, palette, transparency, compressed: concatBytes(pixelChunks) };
}

function readHeader(file: ByteReader): Omit<Png, "compressed"> {
  const { type, data, intact } = readChunk(file);
  if (type === "CgBI") file.unsupported("Apple's CgBI variant");
  if (type !== "IHDR" || data.length !== 13) file.damaged("it does not start with an IHDR chunk");
  const view = new DataView(data.buffer, data.byteOffset);
  const width = view.getUint32(0);
  const height = view.getUint32(4);
  checkHeaderSize(file.what, width, height);
  if (!intact) file.damaged("its IHDR chunk has a wrong checksum");

  const [bitDepth, colorType, compression, filter, interlace] = data.subarray(8);
  const kind = COLOR_TYPES.get(colorType);
  if (!kind?.bitDepths.includes(bitDepth)) {
    return file.damaged(`colour type ${colorType} cannot have ${bitDepth} bits`);
  }
  if (compression !== 0 || filter !== 0 || interlace > 1) {
    file.unsupported("an unknown method of compressing, filtering or interlacing");
  }
  const indexed = colorType === INDEXED;
  return { width, height, bitDepth, channels: kind.channels, indexed, interlaced: interlace === 1 };
}

function readChunk(file: ByteReader): { type: string; data: Uint8Array; intact: boolean } {
  file.part = "list of chunks";
  const length = file.bigEndian(4);
  const start = file.offset;
  const type = String.fromCharCode(...file.take(4));
  if (!/^[a-z]{4}$/i.test(type)) file.damaged(`there is no chunk at byte ${start - 4}`);
  file.part = `${type} chunk`;
  const data = file.take(length);
  const crc = crc32(file.bytes.subarray(start, file.offset));
  return { type, data, intact: file.bigEndian(4) === crc };
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_OF_BYTE[(crc ^ bytes[at]) & 0xff] ^ crc >>> 8;
  return ~crc >>> 0;
}
