/** The 82716's sixteen registers, which are DRAM words 0–15, and the timing that they set. */

export const BANK_WORDS = 0x10000;
export const DRAM_WORDS = 4 * BANK_WORDS;
export const REGISTER_COUNT = 16;

/** Register numbers, which are also their word addresses. */
export const R = {
  control: 0,
  setUp: 1,
  registerWindow: 2,
  dataWindow: 3,
  dataLength: 4,
  dataSegment: 5,
  priority: 6,
  descriptors: 7,
  accessTable: 8,
  colorTable: 9,
  generators: 10,
  accessCounter: 11,
  /** The first of four, each `HC << 10 | VC`. */
  timing: 12,
} as const;

// R0:  15–13 | 12–8 | 7–6 | 5   | 4   | 3   | 2   | 1   | 0
//      duty  | rate | DS  | DOF | HRS | DEN | SAB | DEI | UCF
/** High resolution: the pixel clock is the video clock, not half of it. */
export const HRS = 1 << 4;
/** Display enable. */
export const DEN = 1 << 3;
/** The colour table is not loaded: the board colours the indices itself. */
export const DEI = 1 << 1;
/** Every register is reloaded at a frame end, not only R0 and R8. */
export const UCF = 1 << 0;

// R1:  15–12            | 11–3   | 2        | 1   | 0
//      character height | set-up | readable | PSA | set-up
export const READ_ENABLE = 1 << 2;
/** Prescaler: GCLK is the video clock over 32, not 16. Its position is assumed. */
export const PSA = 1 << 1;

/** Where R2 puts the register window after a reset, as a word offset. */
export const RESET_REGISTER_WINDOW = 0x200;

/** The index of every pixel that no object paints. */
export const BACKGROUND_INDEX = 2;

/** What R12–R15 come to at a given clock. */
export interface Timing {
  readonly width: number;
  readonly height: number;
  /** Lines in a frame, blanking included. */
  readonly lines: number;
  readonly lineMicroseconds: number;
  readonly frameSeconds: number;
}

/** Decodes the timing. Its width or height may be zero or less, as after a reset. */
export function timingOf(registers: ArrayLike<number>, clockHz: number): Timing {
  const horizontal = (n: number): number => registers[R.timing + n] >> 10;
  const vertical = (n: number): number => registers[R.timing + n] & 0x3ff;
  const clocksPerGclk = registers[R.setUp] & PSA ? 32 : 16;
  const pixelsPerGclk = registers[R.control] & HRS ? clocksPerGclk : clocksPerGclk / 2;
  const lineMicroseconds = (horizontal(3) + 1) * clocksPerGclk * 1e6 / clockHz;
  const lines = vertical(3) + 1;
  return {
    width: (horizontal(2) - horizontal(1)) * pixelsPerGclk,
    height: vertical(2) - vertical(1),
    lines,
    lineMicroseconds,
    frameSeconds: lines * lineMicroseconds / 1e6,
  };
}

/** The words that the chip can fetch in one line, at so many a microsecond. */
export function lineBudgetOf({ lineMicroseconds }: Timing, rate: number): number {
  // A product that is whole on paper must not round down.
  return Math.floor(rate * lineMicroseconds + 1e-9);
}

export function characterHeightOf(r1: number): number {
  return r1 >> 12 || 16;
}

/** The bank that the data window reaches. R5 holds its two bits in reverse order. */
export function cpuBankOf(r5: number): number {
  return r5 >> 8 & 1 | r5 >> 6 & 2;
}

/** Whether blinking things show in this frame, counted from 0. */
export function blinkIsOn(r0: number, frame: number): boolean {
  const duty = r0 >> 13, step = (r0 >> 8 & 0x1f) + 1;
  return frame % (8 * step) < (duty + 1) * step;
}
