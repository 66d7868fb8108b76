import type { Compiler } from "../../api/backend/backend.ts";
import { type OpWriter, SHARED } from "../../api/backend/ops.ts";
import type { Scene } from "../../api/backend/scene.ts";
import { MonoScreen } from "../../api/rasteriser/mono_screen.ts";
import { timingFault } from "./horizontal.ts";
import {
  DOTS_PER_COUNT,
  HORIZONTAL_REGISTERS,
  type HorizontalCounts,
  MEMORY_WRITE,
  offsetOf,
  RA3,
  REGISTER_WRITE,
  STATUS,
} from "./registers.ts";

const DOTS_PER_LONG = 32;
const ALL_BLACK = 0xffffffff;

/** The counts that show `width` dots at the end of a line. An impossible timing throws. */
export function countsFor(
  width: number,
  line: Omit<HorizontalCounts, "blankStop">,
): HorizontalCounts {
  const shown = width / DOTS_PER_COUNT;
  if (!Number.isInteger(shown)) {
    const nearest = [Math.floor(shown), Math.ceil(shown)].map((count) => count * DOTS_PER_COUNT);
    throw new RangeError(
      `vtg: width ${width} is not a multiple of 32, the dots in one count; ` +
        `try ${nearest.join(" or ")}`,
    );
  }
  if (shown > line.periodStop) {
    throw new RangeError(
      `vtg: width ${width} does not fit a line with periodStop ${line.periodStop}, which shows ` +
        `at most ${line.periodStop * DOTS_PER_COUNT} dots; it needs periodStop ${shown} or more`,
    );
  }
  const counts = { ...line, blankStop: line.periodStop - shown }, fault = timingFault(counts);
  if (fault !== undefined) throw new RangeError(`vtg: ${fault}`);
  return counts;
}

/** The chip cannot draw, so the host does, and writes only the long words that change. */
export class VtgCompiler implements Compiler {
  readonly #counts: HorizontalCounts;
  readonly #width: number;
  readonly #height: number;
  readonly #wanted: MonoScreen;
  /** What the board's memory shows, with 1 for a lit dot. */
  readonly #lit: Int32Array;

  constructor(counts: HorizontalCounts, width: number, height: number) {
    this.#counts = counts;
    this.#width = width;
    this.#height = height;
    this.#wanted = new MonoScreen(width, height);
    this.#lit = new Int32Array(width * height / DOTS_PER_LONG);
  }

  setUp(out: OpWriter): void {
    const counts = this.#counts;
    const changed = HORIZONTAL_REGISTERS.filter(({ name, constant }) => counts[name] !== constant);
    if (changed.length > 0) out.emit(REGISTER_WRITE, offsetOf(STATUS), RA3);
    for (const { name, register, constant } of changed) {
      out.emit(REGISTER_WRITE, offsetOf(register), counts[name] ^ constant);
    }
    // Reset leaves the status register for software to initialise.
    out.emit(REGISTER_WRITE, offsetOf(STATUS), 0);
    for (let long = 0; long < this.#lit.length; long++) out.emit(MEMORY_WRITE, 4 * long, ALL_BLACK);
    if (counts.syncStop > counts.blankStop) {
      out.warn(
        `vtg: syncStop ${counts.syncStop} comes after blanking ends at count ${counts.blankStop}, ` +
          "so a monitor would lose the left of the picture",
      );
    }
  }

  compile(scene: Scene, out: OpWriter): void {
    const wanted = this.#wanted, lit = this.#lit;
    wanted.update(scene, out);
    for (let y = 0, long = 0; y < this.#height; y++) {
      for (let x = 0; x < this.#width; x += DOTS_PER_LONG, long++) {
        const dots = wanted.wordAt(x, y) << 16 | wanted.wordAt(x + 16, y);
        if (dots === lit[long]) continue;
        out.serve(soleOwner(scene, long * DOTS_PER_LONG, dots ^ lit[long]));
        out.emit(MEMORY_WRITE, 4 * long, ~dots >>> 0);
        lit[long] = dots;
      }
    }
  }
}

/** The one call that painted all of a long word's changed dots, or `SHARED`. */
function soleOwner(scene: Scene, firstPixel: number, changed: number): number {
  if (scene.commands.length === 1) return 0;
  const owners = scene.owners(), owner = owners[firstPixel + Math.clz32(changed)];
  for (let dot = 0; dot < DOTS_PER_LONG; dot++) {
    if (changed << dot < 0 && owners[firstPixel + dot] !== owner) return SHARED;
  }
  return owner;
}
