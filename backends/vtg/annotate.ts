import { VtgChip } from "./chip.ts";
import { statusText } from "./insides.ts";
import {
  FDB_CONTROL,
  FDB_SHIFT,
  HORIZONTAL_REGISTERS,
  MEMORY_WRITE,
  offsetOf,
  RA3,
  registerAt,
  RTC_CONTROL,
  STATUS,
  TIMER_HIGH,
  TIMER_LOW,
} from "./registers.ts";

const PLAIN_REGISTERS: Readonly<Record<number, string>> = {
  [FDB_SHIFT]: "FDB shift register",
  [FDB_CONTROL]: "FDB control",
  [RTC_CONTROL]: "RTC control",
  [TIMER_LOW]: "timer latch, low",
  [TIMER_HIGH]: "timer latch, high",
};

/** Puts writes into words. A chip of its own follows the bank and the width. */
export function annotateWrites(): (kind: number, address: number, data: number) => string {
  const chip = new VtgChip();
  let { width } = chip.line;
  return (kind, address, data) => {
    if (kind === MEMORY_WRITE) {
      const dots = data.toString(2).padStart(32, "0").replaceAll("1", ".").replaceAll("0", "#");
      return width ? `(${8 * address % width}, ${Math.floor(8 * address / width)}) ${dots}` : dots;
    }
    const register = registerAt(address, (chip.read(offsetOf(STATUS)) & RA3) !== 0);
    chip.write(address, data);
    width = chip.line.width;
    if (register === STATUS) return `status: ${statusText(data)}`;
    const found = HORIZONTAL_REGISTERS.find((entry) => entry.register === register);
    if (found === undefined) return PLAIN_REGISTERS[register ?? -1] ?? "no register";
    return `${found.label} = ${chip.counts[found.name]}, XOR ${found.constant}; ${width} dots show`;
  };
}
