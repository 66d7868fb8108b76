/**
 * The COLAN display node: a text terminal on a control network, built round the Intel 82716.
 * @module
 */
import type { Backend } from "../../api/backend/backend.ts";
import type { Format } from "../../api/backend/recording.ts";
import { concatBytes } from "../../api/support/concat_bytes.ts";
import { annotateBytes } from "./annotate.ts";
import { ColanBoard } from "./board.ts";
import { ColanCompiler, CURSOR_CHOICES, type Settings } from "./compile.ts";
import { nodeFont } from "./font.ts";
import { CELL_WIDTH, MONITOR_NAMES, type MonitorName, MONITORS } from "./monitors.ts";
import { OP_KINDS, RESET_BAUD } from "./protocol.ts";
import { wire } from "./wire.ts";

export { ColanBoard };

const TUBE_ASPECT = 4 / 3;

const packets: Format = {
  description: "every byte for the node, without the pauses that it needs",
  extension: "pkt",
  write: ({ setUp, frames }) =>
    concatBytes([setUp, ...frames].map(({ ops }) => ops.data.subarray(0, ops.length))),
};

/**
 * 80×25 characters of one colour, or a colour monitor by `mode`. Its native op is a serial byte.
 * @example
 * ```ts
 * import { open } from "rasterloom";
 * import { colan } from "rasterloom/colan";
 *
 * const g = await open(colan, { mode: "cga80" });
 * ```
 */
export const colan: Backend = {
  name: "colan",
  title: "COLAN display node",
  assumed: "letter shapes and details of behaviour, since no firmware or font was found",
  options: {
    mode: { description: "the monitor", default: "mda", choices: MONITOR_NAMES },
    baud: {
      description: "the rate that the node is told to use",
      default: RESET_BAUD,
      choices: [300, 1200, 2400],
    },
    cursor: {
      description: "hidden is exact, shown lets text scroll cheaply, auto shows it in long logs",
      default: "auto",
      choices: CURSOR_CHOICES,
    },
    sharedBus: {
      description: "send ( for { and S for $ in text, which other nodes would obey",
      default: false,
    },
  },
  opKinds: OP_KINDS,
  formats: { packets },
  wire,
  open({ mode = "mda", baud = RESET_BAUD, cursor = "auto", sharedBus = false }) {
    const monitor = MONITORS[mode as MonitorName], { width, height, cellHeight } = monitor;
    const cell = [CELL_WIDTH, cellHeight] as const;
    return {
      width,
      height,
      screen: { pixelAspect: TUBE_ASPECT * height / width, colors: 2, dot: cell, cell },
      font: nodeFont(cellHeight),
      board: new ColanBoard({ mode: monitor.name }),
      compiler: new ColanCompiler(monitor, { baud, cursor, sharedBus } as Settings),
      annotate: annotateBytes,
    };
  },
};
