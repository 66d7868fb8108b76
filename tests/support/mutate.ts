/** Seeded damage to sample files, to show that a parser meets any input with a clear error. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { seeded as seededRandom } from "../../bench/measure.ts";

export { seededRandom };

export interface MutationOptions {
  /** How many damaged copies to make of each sample; 500 by default. */
  readonly count?: number;
  readonly seed?: number;
}

/** Gives a whole number from 0 up to, but not including, `limit`. */
type Random = (limit: number) => number;

const EDGE_BYTES = [0x00, 0x01, 0x7f, 0x80, 0xfe, 0xff];
const EDGE_WORDS = ["", "0", "-1", "1.5", "65536", "4294967296", "1e99", "NaN", "__proto__", '"'];

/** What a runtime says when code trips over bad input instead of checking it. */
const RUNTIME_FAULT = new RegExp(
  "Cannot (read|set|destructure|convert)|is not (a function|iterable|defined)|" +
    "Invalid (typed )?array length|Invalid string length|out(side the| of) bounds|" +
    "allocation failed|Maximum call stack|Invalid code point",
  "i",
);

/** Copies of the sample with one to three faults each, in its bytes, words or lines. */
export function* mutations(
  sample: Uint8Array | string,
  { count = 500, seed = 1 }: MutationOptions = {},
): Generator<Uint8Array> {
  const random = seededRandom(seed);
  const original = Buffer.from(sample).toString("latin1");
  for (let made = 0; made < count; made++) {
    let text = original;
    for (let faults = 1 + random(3); faults > 0; faults--) text = damage(text, random);
    yield new Uint8Array(Buffer.from(text, "latin1"));
  }
}

/**
 * Parses mutations of a sound sample. Each must succeed, or throw an error whose message matches
 * `clear` and is not the runtime's own. At least one must be refused.
 */
export async function assertSurvivesMutation(
  sample: Uint8Array | string,
  parse: (bytes: Uint8Array) => unknown,
  clear: RegExp,
  options: MutationOptions = {},
): Promise<void> {
  await parse(new Uint8Array(Buffer.from(sample)));
  let refused = 0;
  for (const bytes of mutations(sample, options)) {
    try {
      await parse(bytes);
    } catch (error) {
      refused++;
      const worded = error instanceof Error && clear.test(error.message) &&
        !RUNTIME_FAULT.test(error.message);
      if (!worded) {
        const input = Buffer.from(bytes).toString("base64");
        throw new Error(`unclear error for this input, in base 64: ${input}`, { cause: error });
      }
    }
  }
  assert.ok(refused > 0, "no mutation was refused");
}

/** `text` holds one byte in each character. */
function damage(text: string, random: Random): string {
  // Half of the faults fall near the start, where headers are.
  const at = random(random(2) ? text.length : Math.min(text.length, 64));
  const splice = (length: number, insert: string) =>
    text.slice(0, at) + insert + text.slice(at + length);
  const edgeByte = () => String.fromCharCode(EDGE_BYTES[random(EDGE_BYTES.length)]);
  const faults = [
    () => splice(1, String.fromCharCode(text.charCodeAt(at) ^ 1 << random(8))),
    () => splice(1, String.fromCharCode(random(256))),
    () => splice(1, edgeByte()),
    () => splice(4, edgeByte().repeat(4)),
    () => splice(1 + random(8), ""),
    () => splice(0, text.slice(at, at + 1 + random(16))),
    () => text.slice(0, random(text.length)),
    () => changeOne(text.split(/(\s+)/), random, () => EDGE_WORDS[random(EDGE_WORDS.length)]),
    () => changeOne(text.split(/(?<=\n)/), random, (line) => line.repeat(2 * random(2))),
  ];
  return faults[random(faults.length)]();
}

function changeOne(parts: string[], random: Random, change: (part: string) => string): string {
  const index = random(parts.length);
  return parts.with(index, change(parts[index])).join("");
}
