/** What the image and font loaders share: taking a file's bytes, and reading them safely. */
import { concatBytes } from "../support/concat_bytes.ts";
import { decodeText } from "../support/decode_text.ts";
import { show } from "../support/wording.ts";

/** Enough to get past the licence that may open a text file. */
const OPENING_BYTES = 64 * 1024;
const INFLATE_STEP_BYTES = 16 * 1024;

/** Checks a loader's argument. */
export function fileBytes(call: string, source: unknown): Uint8Array {
  const bytes = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  if (!(bytes instanceof Uint8Array)) {
    const advice = typeof source === "string" || source instanceof URL
      ? "; read the file first"
      : "";
    throw new TypeError(
      `${call}: expected a file's bytes as a Uint8Array or ArrayBuffer, got ${
        show(source instanceof URL ? source.href : source)
      }${advice}`,
    );
  }
  if (bytes.length === 0) throw new Error(`${call}: the file is empty`);
  return bytes;
}

/** The first bytes, one character each, to match signatures against. */
export function signatureOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 32));
}

/** The start of a file, read as text. */
export function openingText(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, OPENING_BYTES));
}

/** Reads a binary file in order. Running off its end is an error that says where it was cut. */
export class ByteReader {
  offset = 0;
  /** What is being read, for that error. */
  part = "header";

  /** `what` starts each message, as in "BMP image". */
  constructor(readonly what: string, readonly bytes: Uint8Array) {}

  get atEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  take(count: number): Uint8Array {
    this.need(count);
    return this.bytes.subarray(this.offset, this.offset += count);
  }

  byte(): number {
    this.need(1);
    return this.bytes[this.offset++];
  }

  littleEndian(size: 2 | 4): number {
    return this.take(size).reduceRight((value, byte) => value * 256 + byte, 0);
  }

  bigEndian(size: 2 | 4): number {
    return this.take(size).reduce((value, byte) => value * 256 + byte, 0);
  }

  need(count: number): void {
    if (this.offset + count > this.bytes.length) this.cutShort();
  }

  cutShort(): never {
    throw new Error(`${this.what} is cut short in its ${this.part}`);
  }

  damaged(cause: string): never {
    throw new Error(`${this.what} is damaged: ${cause}`);
  }

  unsupported(feature: string): never {
    throw new Error(`${this.what} uses ${feature}, which is not supported`);
  }
}

/**
 * Inflates until the data ends or at least `enough` bytes have come, so that a small file cannot
 * fill memory. Gives `undefined` if the data is cut or damaged.
 */
export async function inflate(
  format: "gzip" | "deflate",
  bytes: Uint8Array,
  enough: number,
): Promise<Uint8Array | undefined> {
  let offset = 0;
  const steps = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= bytes.length) controller.close();
      else controller.enqueue(new Uint8Array(bytes.subarray(offset, offset += INFLATE_STEP_BYTES)));
    },
  });
  const reader = steps.pipeThrough(new DecompressionStream(format)).getReader();
  const parts: Uint8Array[] = [];
  try {
    for (let length = 0; length < enough;) {
      const { done, value } = await reader.read();
      if (done) break;
      parts.push(value);
      length += value.length;
    }
  } catch {
    return undefined;
  }
  // Whatever lies beyond is not wanted, and neither are its faults.
  await reader.cancel().catch(() => {});
  return concatBytes(parts);
}
