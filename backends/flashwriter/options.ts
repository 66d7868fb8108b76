import { fileOption, type OptionSpecs, type OptionValues } from "../../api/backend/options.ts";
import { WAIT_MODELS, type WaitModel } from "./beam.ts";
import type { FlashwriterSetup } from "./board.ts";
import { BIT_ORDERS, POLARITIES, PROM_LAYOUTS, type PromWiring, USUAL_WIRING } from "./proms.ts";

export const BACKEND_OPTIONS: OptionSpecs = {
  glyphs: {
    description: "The stock letters and mosaics, or 256 glyphs designed for the picture",
    default: "stock",
    choices: ["stock", "custom"],
  },
  waitStates: {
    description: "When the CPU reaches the RAM: all through retrace, or in slots of it",
    default: "retrace",
    choices: WAIT_MODELS,
  },
  u22: {
    description: "A dump of your board's PROM U22, to draw with its glyphs",
    default: "",
    file: true,
  },
  u23: { description: "A dump of your board's PROM U23", default: "", file: true },
  dumpLayout: {
    description: "Where the dumps keep each line of a glyph",
    default: USUAL_WIRING.layout,
    choices: PROM_LAYOUTS,
  },
  dumpBitOrder: {
    description: "Which bit of the dumps is the leftmost dot",
    default: USUAL_WIRING.bitOrder,
    choices: BIT_ORDERS,
  },
  dumpPolarity: {
    description: "Which value in the dumps lights a dot",
    default: USUAL_WIRING.polarity,
    choices: POLARITIES,
  },
};

/** The board that the backend's options describe. */
export function setupOf(options: OptionValues): FlashwriterSetup {
  const dump = (name: string) => options[name] ? fileOption(options[name]) : undefined;
  const { dumpLayout: layout, dumpBitOrder: bitOrder, dumpPolarity: polarity } = options;
  return {
    glyphCount: options.glyphs === "custom" ? 256 : 128,
    u22: dump("u22"),
    u23: dump("u23"),
    wiring: { layout, bitOrder, polarity } as PromWiring,
    waitStates: options.waitStates as WaitModel,
  };
}
