// A CPU's accesses as runs: what the C export stores and the wire carries. A run is a few 16-bit
// words, high byte first. An offset counts words in the chip's 128 KB of the CPU's address space.
//
// Header:  15 … 13 | 12 | 11 … 0
//          kind    | 0  | n − 1

import { pauseOfKind, refuseRuns, type Run, WordReader } from "../../../api/wire/word_runs.ts";

/** Offset, n words: writes to rising offsets. */
export const WORDS = 0;
/** Offset, word: n writes of it, to rising offsets. */
export const FILL = 1;
/** Waits for a frame end. */
export const FRAME_END = 2;
/** One word, which with the header's low 12 bits above it makes the milliseconds to wait, less 1. */
export const PAUSE = 3;

export const KIND_SHIFT = 13;
export const COUNT_FIELD = 0x0fff;

/** What runs are played on. */
export interface Cpu {
  write(wordOffset: number, word: number): void;
  awaitFrameEnd(): void;
  pause(seconds: number): void;
}

export function header(kind: number, count = 1): number {
  return kind << KIND_SHIFT | count - 1;
}

export function pauseRuns(seconds: number): Run[] {
  return pauseOfKind(header(PAUSE), seconds);
}

/** Does with a packet's runs what the C loader does. */
export function playRuns(bytes: Uint8Array, cpu: Cpu): void {
  for (const reader = new WordReader(bytes); !reader.done;) {
    const head = reader.next(), kind = head >> KIND_SHIFT, last = head & COUNT_FIELD;
    if (kind === WORDS || kind === FILL) {
      const offset = reader.next(), word = kind === FILL ? reader.next() : undefined;
      for (let i = 0; i <= last; i++) cpu.write(offset + i & 0xffff, word ?? reader.next());
    } else if (kind === FRAME_END) cpu.awaitFrameEnd();
    else if (kind === PAUSE) cpu.pause(((last << 16 | reader.next()) + 1) / 1000);
    else refuseRuns();
  }
}
