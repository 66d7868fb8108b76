// Bus cycles as runs: what the exports store and the wire carries. A run is a few 16-bit words, high
// byte first. An offset is the board's byte offset halved, so that it fits one word.
//
// Header:  15 … 13 | 12     | 11 … 0
//          kind    | upward | n − 1
//
// Down a strip the offset grows by one at each cycle; `upward` makes it shrink.

import type { Ops } from "../../../api/backend/ops.ts";
import { pauseOfKind, refuseRuns, type Run, WordReader } from "../../../api/wire/word_runs.ts";
import { READ, WRITE } from "../bus.ts";

/** n × (offset, word): writes that have nothing in common. */
export const LIST = 0;
/** Offset, n words: writes along a strip. */
export const WORDS = 1;
/** Offset, p, p words: n writes along a strip, which go round and round the p words. */
export const TILE = 2;
/** Read offset, write offset: n times, a read and then a write of 0, both along their strips. */
export const COPY = 3;
/**
 * X offset, Y offset, strips − 1, word: a solid fill. Each strip is a write 16 pixels further across,
 * then n writes back along the rows that the last strip came by.
 */
export const SNAKE = 4;
/** Offset: one read. */
export const READ_ONCE = 5;
/** One word, which with the header's low 12 bits above it makes the milliseconds to wait, less 1. */
export const PAUSE = 6;

export const KIND_SHIFT = 13;
export const UPWARD_BIT = 12;
export const COUNT_FIELD = 0x0fff;
export const STRIP_WIDTH = 16;

/** Twice the whole frame buffer: about a second of the 68000's time, between two replies. */
export const MAX_PACKET_CYCLES = 1 << 17;

export function header(kind: number, count: number, step = 1): number {
  return kind << KIND_SHIFT | Number(step < 0) << UPWARD_BIT | count - 1;
}

export function pauseRuns(seconds: number): Run[] {
  return pauseOfKind(header(PAUSE, 1), seconds);
}

/** The cycles that a packet's runs stand for: what the 68000 player does, pauses apart. */
export function cyclesOfRuns(bytes: Uint8Array): Ops {
  const kinds: number[] = [], addresses: number[] = [], data: number[] = [];
  const cycle = (kind: number, offset: number, word: number): void => {
    if (kinds.length === MAX_PACKET_CYCLES) refuseRuns();
    kinds.push(kind);
    addresses.push((offset & 0xffff) << 1);
    data.push(word);
  };
  const reader = new WordReader(bytes), next = (): number => reader.next();

  while (!reader.done) {
    const head = next(), kind = head >> KIND_SHIFT, count = (head & COUNT_FIELD) + 1;
    let step = head >> UPWARD_BIT & 1 ? -1 : 1;
    if (kind === LIST) {
      for (let i = 0; i < count; i++) cycle(WRITE, next(), next());
    } else if (kind === WORDS || kind === TILE) {
      const offset = next(), period = kind === TILE ? next() || refuseRuns() : count;
      const words = Array.from({ length: period }, next);
      for (let i = 0; i < count; i++) cycle(WRITE, offset + i * step, words[i % period]);
    } else if (kind === COPY) {
      const from = next(), to = next();
      for (let i = 0; i < count; i++) {
        cycle(READ, from + i * step, 0);
        cycle(WRITE, to + i * step, 0);
      }
    } else if (kind === SNAKE) {
      const [across, firstRow, lastStrip, word] = Array.from({ length: 4 }, next);
      for (let strip = 0, row = firstRow; strip <= lastStrip; strip++) {
        cycle(WRITE, across + strip * STRIP_WIDTH, word);
        for (let i = 0; i < count; i++) cycle(WRITE, row + i * step, word);
        row += (count - 2) * step;
        step = -step;
      }
    } else if (kind === READ_ONCE) cycle(READ, next(), 0);
    else if (kind === PAUSE) next();
    else refuseRuns();
  }
  return {
    length: kinds.length,
    kinds: Uint8Array.from(kinds),
    addresses: Uint32Array.from(addresses),
    data: Uint32Array.from(data),
  };
}
