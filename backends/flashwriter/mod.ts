/**
 * Vector Graphic's Flashwriter II: 80×24 character cells on the S-100 bus.
 * @module
 */
import type { Backend, Display } from "../../api/backend/backend.ts";
import type { OptionValues } from "../../api/backend/options.ts";
import { describeOp } from "./annotate.ts";
import { FlashwriterBoard, type FlashwriterSetup } from "./board.ts";
import { CustomCompiler } from "./custom/compile.ts";
import { fontOfGlyphs, OWN_FONT } from "./font.ts";
import { CELL_HEIGHT, CELL_WIDTH, HEIGHT, OP_KINDS, WIDTH } from "./layout.ts";
import { BACKEND_OPTIONS, setupOf } from "./options.ts";
import type { PromWiring } from "./proms.ts";
import { FORMATS } from "./real/formats.ts";
import { WIRE } from "./real/wire.ts";
import { StockCompiler } from "./stock/compile.ts";

export { FlashwriterBoard, type FlashwriterSetup, type PromWiring };

/**
 * 640×240 dots of one bit, in 80×24 cells. Its native op is a cell write.
 * @example
 * ```ts
 * import { open } from "rasterloom";
 * import { flashwriter } from "rasterloom/flashwriter";
 *
 * const g = await open(flashwriter, { glyphs: "custom" });
 * ```
 */
export const flashwriter: Backend = {
  name: "flashwriter",
  title: "Flashwriter II",
  assumed: "letter shapes are our own",
  options: BACKEND_OPTIONS,
  opKinds: OP_KINDS,
  formats: FORMATS,
  wire: WIRE,
  open: openDisplay,
};

function openDisplay(options: OptionValues): Display {
  const setup = setupOf(options), board = new FlashwriterBoard(setup), glyphs = board.glyphs();
  const isStock = options.glyphs === "stock", hasDump = setup.u22 !== undefined;
  return {
    width: WIDTH,
    height: HEIGHT,
    screen: {
      pixelAspect: 0.5,
      colors: 2,
      dot: isStock ? [4, 4] : [1, 1],
      cell: [CELL_WIDTH, CELL_HEIGHT],
    },
    font: isStock && hasDump ? fontOfGlyphs(glyphs) : OWN_FONT,
    board,
    compiler: isStock ? new StockCompiler(glyphs) : new CustomCompiler(glyphs, hasDump),
    annotate: () => (kind, address, data) =>
      describeOp(glyphs.length / CELL_HEIGHT, kind, address, data),
  };
}
