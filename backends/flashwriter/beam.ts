/** The board's line and frame counters, and the waits that they put on the CPU. */

export const WAIT_MODELS = ["retrace", "slots"] as const;
export type WaitModel = (typeof WAIT_MODELS)[number];

const DOT_CLOCK_HZ = 14_318_000;
const CPU_CLOCK_HZ = 4_000_000;
/** What a Z80's LDIR takes for each byte. */
const T_STATES_PER_ACCESS = 21;

// Time is in ticks of which both clocks have a whole number, so it never drifts.
const TICKS_PER_DOT = 2000;
const TICKS_PER_SECOND = DOT_CLOCK_HZ * TICKS_PER_DOT;
const TICKS_PER_T_STATE = TICKS_PER_SECOND / CPU_CLOCK_HZ;
const TICKS_PER_COUNT = 8 * TICKS_PER_DOT;

// The character counter runs from 94 to 207, and the picture shows from 128.
const FIRST_COUNT = 94;
const FIRST_SHOWN_COUNT = 128;
const TICKS_PER_LINE = 114 * TICKS_PER_COUNT;
const SHOWN_LINES = 240;
const TICKS_PER_FRAME = 262 * TICKS_PER_LINE;

export const FRAME_SECONDS = TICKS_PER_FRAME / TICKS_PER_SECOND;

export class Beam {
  /** Since the start of the frame. */
  #ticks = 0;
  readonly #model: WaitModel;

  constructor(model: WaitModel) {
    this.#model = model;
  }

  get line(): number {
    return Math.floor(this.#ticks / TICKS_PER_LINE);
  }

  get count(): number {
    return FIRST_COUNT + Math.floor(this.#ticks % TICKS_PER_LINE / TICKS_PER_COUNT);
  }

  get verticalBlanking(): boolean {
    return this.line >= SHOWN_LINES;
  }

  idle(seconds: number): void {
    this.#ticks = (this.#ticks + Math.round(seconds * TICKS_PER_SECOND)) % TICKS_PER_FRAME;
  }

  /** Holds one access until horizontal retrace, which even vertical blanking does not waive. */
  access(): number {
    const start = this.#ticks;
    this.#ticks += T_STATES_PER_ACCESS * TICKS_PER_T_STATE;
    while (!this.#ramIsOpen()) this.#ticks += TICKS_PER_T_STATE;
    const seconds = (this.#ticks - start) / TICKS_PER_SECOND;
    this.#ticks %= TICKS_PER_FRAME;
    return seconds;
  }

  #ramIsOpen(): boolean {
    const { count } = this;
    return count < FIRST_SHOWN_COUNT && (this.#model === "retrace" || (count & 2) === 0);
  }
}
