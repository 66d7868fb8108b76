import { SHARED } from "../backend/ops.ts";
import type { RecordedFrame, Recording } from "../backend/recording.ts";
import { hex } from "../support/wording.ts";
import { cComment } from "./comments.ts";

const WORDS_PER_LINE = 10;

/** How a backend spells its ops as the words of a C table. */
export interface TableWords {
  /** The words for a frame's ops from `start` up to `end`. */
  ofOps(frame: RecordedFrame, start: number, end: number): readonly number[];
  ofPause(seconds: number): readonly number[];
}

/** A 16-bit word as a C constant. */
export function cWord(word: number): string {
  return `0x${hex(word, 4)}`;
}

/**
 * The body of a C array that holds a whole recording, each part under the call that it serves. The
 * last frame's pause is left out unless the program will `loop`.
 */
export function cTable({ setUp, frames }: Recording, words: TableWords, loop: boolean): string {
  const lines: string[] = [];
  const add = (comment: string | undefined, part: readonly number[]): void => {
    if (part.length > 0 && comment !== undefined) lines.push(cComment(comment));
    for (let at = 0; at < part.length; at += WORDS_PER_LINE) {
      lines.push(`${part.slice(at, at + WORDS_PER_LINE).map(cWord).join(", ")},`);
    }
  };
  add("Set-up", words.ofOps(setUp, 0, setUp.ops.length));
  frames.forEach((frame, index) => {
    const { ops, served, calls, seconds } = frame;
    lines.push("", cComment(`Frame ${index + 1}`));
    for (let start = 0, end = 0; start < ops.length; start = end) {
      const call = served[start];
      while (end < ops.length && served[end] === call) end++;
      const comment = call !== SHARED ? calls[call]?.text : start > 0 ? "Shared" : undefined;
      add(comment, words.ofOps(frame, start, end));
    }
    if (loop || index < frames.length - 1) add("Pause", words.ofPause(seconds));
  });
  return lines.map((line) => line && `    ${line}`).join("\n");
}

/** Defines the macro `PREFIX_PAUSE(ms)` as a counting loop, unless the user has a better one. */
export function cPause(prefix: string): string {
  return `#ifndef ${prefix}_PAUSE
#ifndef ${prefix}_SPINS_PER_MS
#define ${prefix}_SPINS_PER_MS 200 /* a guess for a 10 MHz 68000 */
#endif
#define ${prefix}_PAUSE(ms) spin(ms)
static void spin(unsigned long ms)
{
    volatile unsigned long spins;

    for (; ms > 0; ms--)
        for (spins = ${prefix}_SPINS_PER_MS; spins > 0; spins--)
            continue;
}
#endif`;
}
