import type { Rect } from "../geometry/rect.ts";

/** A screen of character cells, numbered row by row from the top left. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
}

/** In place of a cell's number: off the screen. */
export const NO_CELL = -1;

/** The cell whose top left is nearest to a pixel. */
export function nearestCell(grid: Grid, x: number, y: number): number {
  const column = Math.round(x / grid.cellWidth), row = Math.round(y / grid.cellHeight);
  const onScreen = column >= 0 && column < grid.columns && row >= 0 && row < grid.rows;
  return onScreen ? row * grid.columns + column : NO_CELL;
}

export function cellRect({ columns, cellWidth, cellHeight }: Grid, cell: number): Rect {
  const x0 = cell % columns * cellWidth, y0 = Math.floor(cell / columns) * cellHeight;
  return { x0, y0, x1: x0 + cellWidth, y1: y0 + cellHeight };
}

/** Visits each cell that a rectangle on the screen touches. */
export function forEachCell(grid: Grid, rect: Rect, visit: (cell: number) => void): void {
  const { columns, cellWidth, cellHeight } = grid;
  for (let row = Math.floor(rect.y0 / cellHeight); row * cellHeight < rect.y1; row++) {
    for (let column = Math.floor(rect.x0 / cellWidth); column * cellWidth < rect.x1; column++) {
      visit(row * columns + column);
    }
  }
}
