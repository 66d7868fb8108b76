import type { Frame } from "../images/image.ts";

/**
 * One view of a board's insides, as plain data that any page can draw.
 * @example
 * ```ts
 * import type { Panel } from "rasterloom";
 *
 * const registers: Panel = { title: "Registers", kind: "table", columns: ["X"], rows: [["07"]] };
 * ```
 */
export type Panel = { readonly title: string; readonly note?: string } & PanelContent;

type PanelContent =
  | {
    readonly kind: "table";
    readonly columns: readonly string[];
    readonly rows: readonly (readonly string[])[];
  }
  | { readonly kind: "image"; readonly image: Frame; readonly pixelAspect?: number }
  | {
    /** Cells row by row from the top left. */
    readonly kind: "grid";
    readonly columns: number;
    readonly cells: readonly {
      readonly label: string;
      /** Cells of one group share a tint, and a legend names it. */
      readonly group?: string;
      /** Activity, 0–1. */
      readonly level?: number;
      /** Plain text that shows when the cell is chosen. */
      readonly detail?: string;
    }[];
  }
  | {
    /** One bar for each value. */
    readonly kind: "bars";
    readonly values: readonly number[];
    readonly limit?: number;
    readonly xLabel: string;
    readonly yLabel: string;
  }
  | {
    /** A timing diagram: each signal's level, 0 or 1, at every step. */
    readonly kind: "waves";
    readonly signals: readonly { readonly name: string; readonly levels: readonly number[] }[];
    readonly xLabel: string;
  };
