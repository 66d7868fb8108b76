/**
 * Hands out DRAM a frame at a time. Each frame claims all that it shows; what the frame on screen
 * claimed is not handed out again until that frame has gone, and nothing ever needs freeing.
 */
import { type Extent, heapsOf } from "./map.ts";

/** Words that never change, such as a sprite's, and that are known by their array. */
export type Block = Uint16Array;

/** Blocks out of use are remembered up to this number, for animations that come round again. */
const MAX_BLOCKS = 128;

export class Heap {
  readonly #banks: readonly Extent[];
  /** Least recently used first. */
  readonly #blocks = new Map<Block, Extent>();
  #shown: Extent[] = [];
  #claimed: Extent[] = [];

  constructor(banks: number) {
    this.#banks = heapsOf(banks);
  }

  /** Starts, or starts again, on the next frame. */
  begin(): void {
    this.#claimed = [];
  }

  /** The frame that was claimed is now on screen. */
  commit(): void {
    this.#shown = this.#claimed;
  }

  claim(extent: Extent): void {
    this.#claimed.push(extent);
    for (const [block, old] of this.#blocks) if (overlap(old, extent)) this.#blocks.delete(block);
  }

  /** The free stretches of the first few banks, apart from `also`. */
  gaps(banks = this.#banks.length, also: readonly Extent[] = []): Extent[] {
    const taken = [...this.#shown, ...this.#claimed, ...also].sort((a, b) => a.start - b.start);
    return this.#banks.slice(0, banks).flatMap((bank) => {
      const gaps: Extent[] = [];
      let start = bank.start;
      for (const extent of taken.filter((extent) => overlap(extent, bank))) {
        if (extent.start > start) gaps.push({ start, end: extent.start });
        start = Math.max(start, extent.end);
      }
      return start < bank.end ? [...gaps, { start, end: bank.end }] : gaps;
    });
  }

  holds(block: Block): boolean {
    return this.#blocks.has(block);
  }

  /** Claims a block's old place, or else the top of a gap, away from the rows that grow upwards. */
  place(block: Block): number | undefined {
    const fitting = (gaps: Extent[]): Extent | undefined => {
      const end = gaps.findLast(({ start, end }) => end - start >= block.length)?.end;
      return end === undefined ? undefined : { start: end - block.length, end };
    };
    const extent = this.#blocks.get(block) ??
      fitting(this.gaps(undefined, [...this.#blocks.values()])) ?? fitting(this.gaps());
    if (extent === undefined) return undefined;
    this.claim(extent);
    this.#blocks.set(block, extent);
    if (this.#blocks.size > MAX_BLOCKS) this.#blocks.delete(this.#blocks.keys().next().value!);
    return extent.start;
  }
}

function overlap(a: Extent, b: Extent): boolean {
  return a.start < b.end && b.start < a.end;
}
