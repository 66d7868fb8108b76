/**
 * The Video/Sound Timing gate array, at its bus and its pins.
 *
 *     clock chip   CINT ─▶ ┌─────┐ ─▶ ST0, ST1   front-desk-bus
 *                CE, RC ◀─ │     │ ◀─ FC, FINT   modem
 *                   RS7 ◀▶ │ VTG │ ◀▶ FS7
 *     sound         ENC ─▶ └─────┘ ─▶ IRQ, sound clock, blanking, sync, power-supply sync
 *
 * Not emulated: the modem and the clock chip themselves.
 * Assumed: what docs/backends/vtg.md lists, above all how the shift register shifts.
 */
import { type ScanLine, scanLine } from "./horizontal.ts";
import {
  CLOCKS_PER_TIMER_TICK,
  ESCE,
  FDB_CONTROL,
  FDB_SHIFT,
  HORIZONTAL_REGISTERS,
  type HorizontalCounts,
  MAX_COUNT,
  NUMBER_HIGH,
  NUMBER_LOW,
  RA3,
  registerAt,
  RESET_COUNTS,
  RTC_CONTROL,
  SR0,
  SR1,
  STATUS,
  TIMER_HIGH,
  TIMER_LOW,
} from "./registers.ts";

/** The pins that other parts drive. FS7 and RS7 count only while the chip's own buffer is off. */
export type InputPin = "CINT" | "FINT" | "FC" | "FS7" | "RS7" | "ENC";
export type Pin = InputPin | "ST0" | "ST1" | "CE" | "RC" | "IRQ";

// FDB control:  3              | 2         | 1   | 0
//               inverted clock | output on | ST1 | ST0
const FDB_OUTPUT = 1 << 2;
const FDB_INVERTED_CLOCK = 1 << 3;
// RTC control:  3        | 2  | 1         | 0
//               data out | RC | output on | CE (low enables)
const RTC_OUTPUT = 1 << 1;

const TIMER_RANGE = 0x10000;
// The sound counter divides by 41.5: by 41 and by 42 in turn.
const SHORT_SOUND_PERIOD = 41;
const SOUND_PAIR = 83;

export class VtgChip {
  readonly #number: number;
  readonly #inputs: Record<InputPin, number> = { CINT: 0, FINT: 0, FC: 0, FS7: 0, RS7: 0, ENC: 0 };
  #status = 0;
  #fdbShift = 0;
  #fdbControl = 0b11;
  #rtcControl = 0b1;
  #counts = RESET_COUNTS;
  #timer = 0;
  #latch = 0;
  #timerPrescaler = 0;
  #soundCounterClocks = 0;

  /** `number` is what the unexplained read-only register of that name holds. */
  constructor(number = 0) {
    this.#number = number;
  }

  /** The four horizontal registers, decoded. */
  get counts(): HorizontalCounts {
    return { ...this.#counts };
  }

  get line(): ScanLine {
    return scanLine(this.#counts);
  }

  /** Write-only on the bus. */
  get timerLatch(): number {
    return this.#latch;
  }

  /** Pulses of the refresh and sound counter since reset. Four make one sound sample. */
  get soundPulses(): number {
    const clocks = this.#soundCounterClocks;
    return 2 * Math.floor(clocks / SOUND_PAIR) + Number(clocks % SOUND_PAIR >= SHORT_SOUND_PERIOD);
  }

  /** Reads the byte at an offset from $FFFD0000. RA3 makes no difference. */
  read(offset: number): number {
    switch (registerAt(offset, false)) {
      case STATUS:
        return this.#status | this.pin("FINT") << 2 | this.pin("RS7") << 3 |
          (this.#rtcControl & RTC_OUTPUT) << 5 | this.pin("IRQ") << 7;
      case FDB_SHIFT:
        return this.#fdbShift;
      case NUMBER_LOW:
        return this.#number & 0xff;
      case NUMBER_HIGH:
        return this.#number >> 8 & 0xff;
      case TIMER_LOW:
        return this.#timer & 0xff;
      case TIMER_HIGH:
        return this.#timer >> 8;
      default:
        return 0;
    }
  }

  /** Writes a byte at an offset from $FFFD0000, in the bank that RA3 selects. */
  write(offset: number, byte: number): void {
    const register = registerAt(offset, (this.#status & RA3) !== 0);
    byte &= 0xff;
    if (register === STATUS) this.#status = byte & (SR0 | SR1 | RA3 | ESCE);
    else if (register === FDB_SHIFT) this.#fdbShift = byte;
    else if (register === FDB_CONTROL) this.#fdbControl = byte & 0xf;
    else if (register === RTC_CONTROL) this.#rtcControl = byte & 0xf;
    else if (register === TIMER_LOW) this.#latch = this.#latch & 0xff00 | byte;
    else if (register === TIMER_HIGH) this.#latch = this.#latch & 0xff | byte << 8;
    else {
      const found = HORIZONTAL_REGISTERS.find((entry) => entry.register === register);
      if (found === undefined) return;
      this.#counts = { ...this.#counts, [found.name]: byte & MAX_COUNT ^ found.constant };
    }
  }

  /** A pin's level, 0 or 1. IRQ is 1 while an interrupt is requested. */
  pin(name: Pin): number {
    switch (name) {
      case "IRQ":
        return Number((this.#status & (SR0 | SR1)) !== 0);
      case "ST0":
        return this.#fdbControl & 1;
      case "ST1":
        return this.#fdbControl >> 1 & 1;
      case "FS7":
        return this.#fdbControl & FDB_OUTPUT ? this.#fdbShift >> 7 : this.#inputs.FS7;
      case "CE":
        return this.#rtcControl & 1;
      case "RC":
        return this.#rtcControl >> 2 & 1;
      case "RS7":
        return this.#rtcControl & RTC_OUTPUT ? this.#rtcControl >> 3 : this.#inputs.RS7;
      default:
        return this.#input(name);
    }
  }

  /** Drives an input. A rising CINT sets SR0, and the active edge of FC shifts one bit. */
  drive(name: InputPin, level: number): void {
    const was = this.#input(name), now = level ? 1 : 0;
    this.#inputs[name] = now;
    if (now === was) return;
    if (name === "CINT" && now === 1) this.#status |= SR0;
    if (name === "FC" && now === (this.#fdbControl & FDB_INVERTED_CLOCK ? 0 : 1)) {
      this.#fdbShift = (this.#fdbShift << 1 | this.pin("FS7")) & 0xff;
    }
  }

  /** Lets whole periods of the 3.6864 MHz clock pass. */
  tick(clocks: number): void {
    if (!Number.isSafeInteger(clocks) || clocks < 0) {
      throw new RangeError(`tick: clocks must be a whole number from 0, got ${clocks}`);
    }
    if (!(this.#status & ESCE) || this.#inputs.ENC) this.#soundCounterClocks += clocks;
    const prescaled = this.#timerPrescaler + clocks;
    this.#timerPrescaler = prescaled % CLOCKS_PER_TIMER_TICK;
    this.#timer += Math.floor(prescaled / CLOCKS_PER_TIMER_TICK);
    if (this.#timer < TIMER_RANGE) return;
    this.#status |= SR1;
    this.#timer = this.#latch + (this.#timer - TIMER_RANGE) % (TIMER_RANGE - this.#latch);
  }

  #input(name: InputPin): number {
    if (Object.hasOwn(this.#inputs, name)) return this.#inputs[name];
    const names = Object.keys(this.#inputs).join(", ");
    throw new RangeError(`the VTG has no input ${name}; its inputs are ${names}`);
  }
}
