/**
 * The Video/Sound Timing gate array, with an assumed frame buffer: the chip makes only timing. This
 * backend uses nothing that `rasterloom` does not export, as a display of your own would.
 * @module
 */
import type { Backend } from "../../api/backend/backend.ts";
import type { OptionSpec } from "../../api/backend/options.ts";
import { fonts } from "../../api/fonts/builtin.ts";
import { annotateWrites } from "./annotate.ts";
import { VtgBoard } from "./board.ts";
import { countsFor, VtgCompiler } from "./compile.ts";
import { DOTS_PER_COUNT, MAX_COUNT, OP_KINDS, RESET_COUNTS } from "./registers.ts";
import { DEFAULT_RASTER, MAX_LINES } from "./vertical.ts";

export { VtgBoard };

function whole(description: string, usual: number, min: number, max: number): OptionSpec {
  return { description, default: usual, min, max, integer: true };
}

/**
 * 1024×800 pixels of one bit, by assumption. Its native op is a register or memory write.
 * @example
 * ```ts
 * import { open } from "rasterloom";
 * import { vtg } from "rasterloom/vtg";
 *
 * const g = await open(vtg, { width: 800 });
 * ```
 */
export const vtg: Backend = {
  name: "vtg",
  title: "VTG",
  assumed: "the frame buffer and vertical timing, since the chip makes only horizontal timing",
  options: {
    width: whole(
      "dots in a line, in steps of 32",
      1024,
      DOTS_PER_COUNT,
      MAX_COUNT * DOTS_PER_COUNT,
    ),
    periodStop: whole("the last count of a line", RESET_COUNTS.periodStop, 1, MAX_COUNT),
    syncStart: whole("the count after which sync begins", RESET_COUNTS.syncStart, 0, MAX_COUNT),
    syncStop: whole("the count after which sync ends", RESET_COUNTS.syncStop, 0, MAX_COUNT),
    height: whole("lines that show (assumed)", DEFAULT_RASTER.height, 1, MAX_LINES),
    lines: whole("lines in a frame (assumed)", DEFAULT_RASTER.lines, 1, MAX_LINES),
  },
  opKinds: OP_KINDS,
  open(options) {
    const { width, height, lines, periodStop, syncStart, syncStop } = options as Record<
      string,
      number
    >;
    const counts = countsFor(width, { periodStop, syncStart, syncStop });
    return {
      width,
      height,
      screen: { pixelAspect: 1, colors: 2, dot: [1, 1] },
      font: fonts["8x13"],
      board: new VtgBoard({ height, lines }),
      compiler: new VtgCompiler(counts, width, height),
      annotate: annotateWrites,
    };
  },
};
