import type { Panel } from "../../api/backend/panel.ts";
import type { Frame } from "../../api/images/image.ts";
import { hex } from "../../api/support/wording.ts";
import { bitsText, controlText, functionText } from "./annotate.ts";

/** The state of a board that its monitor does not show. */
export interface Insides {
  readonly function: number;
  readonly width: number;
  readonly source: number;
  readonly mask: number;
  readonly latch: number;
  readonly control: number;
  readonly interruptLine: number | undefined;
  /** X0, Y0, X1 … Y3. */
  readonly coordinates: Int32Array;
  readonly hiddenColumns: Frame;
}

export function describeInsides(insides: Insides): Panel[] {
  const { control, coordinates, interruptLine } = insides;
  const asPixels = (word: number): string => `${hex(word, 4)}: ${bitsText(word)}`;
  return [
    {
      kind: "table",
      title: "Registers",
      note: "D is the old pixel, S the source and M the mask.",
      columns: ["Register", "Content"],
      rows: [
        ["Function", functionText(insides.function)],
        ["Width", String(insides.width)],
        ["Source", asPixels(insides.source)],
        ["Mask", asPixels(insides.mask)],
        ["Data latch", asPixels(insides.latch)],
        ["Control", `${hex(control, 4)}: ${controlText(control)}`],
        ["Interrupt", interruptLine === undefined ? "clear" : `raised on line ${interruptLine}`],
      ],
    },
    {
      kind: "table",
      title: "Address pairs",
      note: "Every cycle loads one of these eight coordinates.",
      columns: ["Pair", "X", "Y"],
      rows: [0, 1, 2, 3].map((pair) =>
        [pair, coordinates[2 * pair], coordinates[2 * pair + 1]].map(String)
      ),
    },
    {
      kind: "image",
      title: "Hidden columns",
      note: "Columns 800–1023 never reach the monitor. They are room for fonts and cursors.",
      image: insides.hiddenColumns,
    },
  ];
}
