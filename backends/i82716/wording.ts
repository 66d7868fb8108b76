/** Registers and descriptors in words, for traces and the inspector. */
import { hex } from "../../api/support/wording.ts";
import * as D from "./descriptor.ts";
import { characterHeightOf, cpuBankOf, DEI, DEN, HRS, PSA, R, UCF } from "./registers.ts";

const TIMING_NAMES = ["sync width", "active start", "active end", "total"];

function namesOfSet(word: number, bits: Readonly<Record<string, number>>): string[] {
  return Object.keys(bits).filter((name) => word & bits[name]);
}

export function registerText(register: number, word: number): string {
  const at = (mask: number): string => hex(word & mask, 4);
  switch (register) {
    case R.control: {
      const flags = namesOfSet(word, { HRS, DEN, DEI, UCF }).join(" ") || "all off";
      return `control: ${flags}, blink duty ${word >> 13} rate ${word >> 8 & 31}`;
    }
    case R.setUp:
      return `character height ${characterHeightOf(word)}${word & PSA ? ", PSA" : ""}`;
    case R.registerWindow:
      return `register window at ${at(0xfff0)}`;
    case R.dataWindow:
      return `data window at ${at(0xf800)}, X limit ${word & 0x3f8 | 7}`;
    case R.dataLength:
      return `data window length mask ${at(0xffff)}`;
    case R.dataSegment:
      return `data segment at ${at(0xf800)} in bank ${cpuBankOf(word)}`;
    case R.priority:
      return `CPU priority accesses: ${word}`;
    case R.descriptors:
      return `descriptor table at ${at(0xffc0)}`;
    case R.accessTable:
      return `access table at ${at(0xffff)}`;
    case R.colorTable:
      return `colour table at ${at(0xffff)}`;
    case R.generators:
      return `generators at ${hex((word & 15) << 12, 4)} and ${hex((word >> 4 & 15) << 12, 4)}`;
    case R.accessCounter:
      return "access table counter, read-only";
    default: {
      const name = TIMING_NAMES[register - R.timing];
      return `${name}: ${(word >> 10) + 1} GCLK, ${(word & 0x3ff) + 1} lines`;
    }
  }
}

/** Descriptor word 0. */
export function flagsText(flags: number): string {
  const { OBL, BLA, TDE, CRS, PSE, FAD, HCR } = D, field = flags >> 9 & 3;
  const parts = flags & D.CHARACTERS
    ? [
      `text ${D.CELL_WIDTHS[field]} wide`,
      `first slice ${flags >> 12}`,
      ...namesOfSet(flags, { CRS, PSE, FAD, HCR }),
    ]
    : [["no", "no", "2 bpp", "4 bpp"][field] + " bitmap", `bank ${flags >> 6 & 3}`];
  if (flags & 3) parts.push(`DCS ${flags & 3}`);
  return [...parts, ...namesOfSet(flags, { OBL, BLA, TDE })].join(", ");
}
