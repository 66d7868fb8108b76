/** The DACs: current sources that bend under a monitor's 75 Ω. */

const LEVEL_SCRAMBLE = 0x155;
/** Turns an analog node's ADC off. */
const ADC_OFF = 0x4000;

/** Millivolts at levels 0, 64, … 448 and 511, read from the data book's curve. */
const CURVE = [0, 268, 500, 706, 885, 1014, 1101, 1166, 1218];

/** The voltage that an analog node's write to `io` gives. */
export function millivoltsOf(io: number): number {
  const level = io & 0x1ff ^ LEVEL_SCRAMBLE, part = level >> 6;
  const levelsInPart = part === 7 ? 63 : 64;
  return CURVE[part] + (CURVE[part + 1] - CURVE[part]) * (level & 63) / levelsInPart;
}

/** The word to write to `io` for a level, 0–511. */
export function dacWord(level: number): number {
  return ADC_OFF | level ^ LEVEL_SCRAMBLE;
}
