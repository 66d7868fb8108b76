/** The VTG's register map, and the ops that reach it and the assumed frame buffer. */
import type { OpKind } from "../../api/backend/ops.ts";

export const REGISTER_WRITE = 0;
export const MEMORY_WRITE = 1;

export const OP_KINDS: readonly OpKind[] = [
  { name: "reg", addressBits: 8, dataBits: 8 },
  { name: "mem", addressBits: 20, dataBits: 32 },
];

// Register n lies at offset $10 × (n mod 8) from $FFFD0000. RA3 is the top bit of n.
export const STATUS = 0;
export const FDB_SHIFT = 2;
export const FDB_CONTROL = 4;
export const RTC_CONTROL = 5;
export const TIMER_LOW = 6;
export const TIMER_HIGH = 7;
// Reads of registers 4 and 5 give these instead.
export const NUMBER_LOW = 4;
export const NUMBER_HIGH = 5;

// Status:  7   | 6   | 5    | 4   | 3    | 2    | 1   | 0
//          IRQ | EOR | ESCE | RA3 | RSIN | FINT | SR1 | SR0
export const SR0 = 1 << 0;
export const SR1 = 1 << 1;
export const RA3 = 1 << 4;
export const ESCE = 1 << 5;

/** The counts at whose end the horizontal signals change. */
export interface HorizontalCounts {
  readonly periodStop: number;
  readonly blankStop: number;
  readonly syncStart: number;
  readonly syncStop: number;
}

/** One register that holds `count XOR constant`. It resets to 0, so its constant is its default. */
export interface HorizontalRegister {
  readonly name: keyof HorizontalCounts;
  readonly label: string;
  readonly register: number;
  readonly constant: number;
}

/** The source is damaged where it gives the blank stop and sync start constants. */
export const RESET_COUNTS: HorizontalCounts = {
  periodStop: 0b101011,
  blankStop: 0b001011,
  syncStart: 0b101001,
  syncStop: 0b001001,
};

export const HORIZONTAL_REGISTERS: readonly HorizontalRegister[] = [
  { name: "periodStop", label: "period stop", register: 10, constant: RESET_COUNTS.periodStop },
  { name: "blankStop", label: "blank stop", register: 11, constant: RESET_COUNTS.blankStop },
  { name: "syncStart", label: "sync start", register: 12, constant: RESET_COUNTS.syncStart },
  { name: "syncStop", label: "sync stop", register: 13, constant: RESET_COUNTS.syncStop },
];

export const MAX_COUNT = 0x3f;
export const DOTS_PER_COUNT = 32;
export const DOT_CLOCK_HZ = 70_041_600;
export const SYSTEM_CLOCK_HZ = 3_686_400;
export const CLOCKS_PER_TIMER_TICK = 4;

export function offsetOf(register: number): number {
  return (register & 7) << 4;
}

/** The register that an access reaches, if its offset is one of the eight. */
export function registerAt(offset: number, ra3: boolean): number | undefined {
  if ((offset & ~0x70) !== 0) return undefined;
  return offset !== 0 && ra3 ? 8 | offset >> 4 : offset >> 4;
}

/** A number as Motorola's manuals write it. */
export function dollarHex(value: number, digits: number): string {
  return `$${value.toString(16).toUpperCase().padStart(digits, "0")}`;
}
