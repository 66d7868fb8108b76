import type { Panel } from "../../api/backend/panel.ts";
import type { Pin, VtgChip } from "./chip.ts";
import {
  CLOCKS_PER_TIMER_TICK,
  dollarHex,
  HORIZONTAL_REGISTERS,
  offsetOf,
  STATUS,
  SYSTEM_CLOCK_HZ,
  TIMER_HIGH,
  TIMER_LOW,
} from "./registers.ts";
import { FRONT_PORCH_LINES, type Raster, SYNC_LINES } from "./vertical.ts";

const STATUS_BITS = ["SR0", "SR1", "FINT", "RSIN", "RA3", "ESCE", "EOR", "IRQ"];

export function describeInsides(chip: VtgChip, raster: Raster): Panel[] {
  return [lineWaves(chip), frameWaves(chip, raster), horizontalTable(chip), restTable(chip)];
}

/** The names of the status register's set bits. */
export function statusText(status: number): string {
  return STATUS_BITS.filter((_, bit) => status >> bit & 1).join(" ") || "all clear";
}

function lineWaves({ line }: VtgChip): Panel {
  const { blank, sync, powerSync, width, lineHz } = line;
  return {
    kind: "waves",
    title: "One scan line",
    note: `${blank.length} counts, ${(1e6 / lineHz).toFixed(2)} µs, ` +
      `${(lineHz / 1000).toFixed(2)} kHz; ${width} dots show. High is active. ` +
      "The phase and width of the power-supply sync are assumed.",
    xLabel: "Count, of 32 dots",
    signals: [
      { name: "Counter bit 0", levels: blank.map((_, count) => count & 1) },
      { name: "Blanking", levels: blank },
      { name: "Sync", levels: sync },
      { name: "Power-supply sync", levels: powerSync },
    ],
  };
}

function frameWaves({ line }: VtgChip, { height, lines }: Raster): Panel {
  const between = (from: number, to: number): number[] =>
    Array.from({ length: lines }, (_, y) => Number(y >= from && y < to));
  const syncStart = height + FRONT_PORCH_LINES;
  return {
    kind: "waves",
    title: "One frame (assumed)",
    note: `${lines} lines, ${(line.lineHz / lines).toFixed(2)} Hz; ${height} show. ` +
      "The chip makes no vertical timing.",
    xLabel: "Line",
    signals: [
      { name: "Blanking", levels: between(height, lines) },
      { name: "Sync", levels: between(syncStart, syncStart + SYNC_LINES) },
    ],
  };
}

function horizontalTable({ counts }: VtgChip): Panel {
  return {
    kind: "table",
    title: "Horizontal registers",
    note: "Each holds its count XOR a constant, and acts at the end of that count.",
    columns: ["Register", "Holds", "Constant", "Count"],
    rows: HORIZONTAL_REGISTERS.map(({ name, label, register, constant }) => [
      `${register} ${label}`,
      dollarHex(counts[name] ^ constant, 2),
      dollarHex(constant, 2),
      String(counts[name]),
    ]),
  };
}

function restTable(chip: VtgChip): Panel {
  const status = chip.read(offsetOf(STATUS));
  const timer = chip.read(offsetOf(TIMER_HIGH)) << 8 | chip.read(offsetOf(TIMER_LOW));
  const timerHz = SYSTEM_CLOCK_HZ / CLOCKS_PER_TIMER_TICK / (0x10000 - chip.timerLatch);
  const levels = (...pins: Pin[]): string =>
    pins.map((pin) => `${pin} ${chip.pin(pin)}`).join(", ");
  return {
    kind: "table",
    title: "Status, timer and serial lines",
    columns: ["Part", "State"],
    rows: [
      ["Status", `${dollarHex(status, 2)}: ${statusText(status)}`],
      ["Timer", dollarHex(timer, 4)],
      ["Timer latch", `${dollarHex(chip.timerLatch, 4)}: ${timerHz.toFixed(2)} Hz`],
      ["Sound counter", `${chip.soundPulses} pulses`],
      ["Front desk bus", levels("ST0", "ST1", "FS7", "FC", "FINT")],
      ["Real-time clock", levels("CE", "RC", "RS7", "CINT")],
    ],
  };
}
