import { EMPTY_RECT, type Rect, type SpanSink } from "./rect.ts";

/**
 * A set of pixels inside a window, one bit each. Shapes whose parts overlap collect here, so that
 * they come out with each pixel once.
 */
export class Mask {
  static #spare: Mask[] = [];
  #window = EMPTY_RECT;
  #stride = 0;
  // All zeros between uses. Bit 0 is leftmost.
  #bits = new Int32Array(0);
  // For each row, the words that may hold a bit, so that sparse shapes cost little.
  #firstWord = new Int32Array(0);
  #endWord = new Int32Array(0);

  /** Lends an empty mask to `build`, then yields what it holds. */
  static spans(window: Rect, sink: SpanSink, build: (mask: Mask) => void): void {
    if (window.x0 >= window.x1 || window.y0 >= window.y1) return;
    const mask = Mask.#spare.pop() ?? new Mask();
    mask.#open(window);
    build(mask);
    mask.#drain(sink);
    Mask.#spare.push(mask);
  }

  readonly add: SpanSink = (y, x0, x1) => this.#change(y, x0, x1, -1, -1);
  readonly remove: SpanSink = (y, x0, x1) => this.#change(y, x0, x1, -1, 0);
  readonly toggle: SpanSink = (y, x0, x1) => this.#change(y, x0, x1, 0, -1);

  #open(window: Rect): void {
    const rows = window.y1 - window.y0;
    this.#window = window;
    this.#stride = (window.x1 - window.x0 + 31) >> 5;
    if (this.#bits.length < rows * this.#stride) this.#bits = new Int32Array(rows * this.#stride);
    if (this.#endWord.length < rows) {
      this.#firstWord = new Int32Array(rows);
      this.#endWord = new Int32Array(rows);
    }
    this.#firstWord.fill(this.#stride, 0, rows);
    this.#endWord.fill(0, 0, rows);
  }

  #change(y: number, x0: number, x1: number, clear: number, flip: number): void {
    const window = this.#window;
    const from = Math.max(x0, window.x0) - window.x0;
    const to = Math.min(x1, window.x1) - window.x0;
    if (y < window.y0 || y >= window.y1 || from >= to) return;
    const row = y - window.y0, base = row * this.#stride, bits = this.#bits;
    const first = from >> 5, last = (to - 1) >> 5;
    if (first < this.#firstWord[row]) this.#firstWord[row] = first;
    if (last >= this.#endWord[row]) this.#endWord[row] = last + 1;
    let cover = -1 << (from & 31);
    for (let word = first; word <= last; word++, cover = -1) {
      if (word === last) cover &= -1 >>> (31 - ((to - 1) & 31));
      bits[base + word] = bits[base + word] & ~(cover & clear) ^ cover & flip;
    }
  }

  #drain(sink: SpanSink): void {
    const { x0, y0, y1 } = this.#window, bits = this.#bits;
    for (let row = 0; row < y1 - y0; row++) {
      const base = row * this.#stride, end = this.#endWord[row];
      let start = -1;
      for (let word = this.#firstWord[row]; word < end; word++) {
        const value = bits[base + word];
        bits[base + word] = 0;
        let edges = value ^ (value << 1 | (start < 0 ? 0 : 1));
        for (; edges !== 0; edges &= edges - 1) {
          const x = word * 32 + 31 - Math.clz32(edges & -edges);
          if (start >= 0) sink(y0 + row, x0 + start, x0 + x);
          start = start < 0 ? x : -1;
        }
      }
      if (start >= 0) sink(y0 + row, x0 + start, x0 + end * 32);
    }
  }
}
