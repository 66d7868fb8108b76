/** Says why calls come out wrong: each that touches a cell whose character is not its picture. */
import type { OpWriter } from "../../api/backend/ops.ts";
import type { Scene } from "../../api/backend/scene.ts";
import { cellRect } from "../../api/cells/grid.ts";
import { BLACK, type Color, TRANSPARENT } from "../../api/color.ts";
import type { Command } from "../../api/commands/command.ts";
import { isPlain } from "../../api/commands/ink.ts";
import type { TextCommand } from "../../api/commands/text.ts";
import { grow, isEmpty, overlaps, type Rect } from "../../api/geometry/rect.ts";
import type { Pixmap } from "../../api/images/pixmap.ts";
import { glyphLine, nodeFont } from "./font.ts";
import { CELL_WIDTH, COLOR_NAMES, colorsOf, type Monitor } from "./monitors.ts";
import { BEYOND_ASCII, gridOf, isBanner, type Page } from "./page.ts";
import { SPACE } from "./protocol.ts";

/** A page as the node shows it. */
export interface ShownPage extends Page {
  readonly cursorCell: number | undefined;
  /** True if text that was already showing has changed colour. */
  readonly recolors: boolean;
}

const ART = "the node has no graphics, so it becomes character art";
const WHOLE_CELLS = "a cell shows one whole character, and this call shares or cuts one";
const CURSOR = "the node's cursor shows: hiding it would mean sending the text again";

export function explainPage(scene: Scene, monitor: Monitor, page: ShownPage, out: OpWriter): void {
  const { commands } = scene, touchesWrongCell = findWrongCells(scene.intended, monitor, page);
  const rightEdge = monitor.columns * CELL_WIDTH, ink = colorsOf(monitor)[page.color];
  commands.forEach((command, call) => {
    if (page.recolors) {
      out.explain(call, `one colour serves all text, and it is now ${COLOR_NAMES[page.color]}`);
    }
    if (command.kind === "sprite") out.explain(call, ART);
    if (isEmpty(command) || !touchesWrongCell(command)) return;
    if (command.x1 > rightEdge) {
      out.explain(call, `on this monitor the node's columns end at x = ${rightEdge}`);
    }
    if (command.x0 >= rightEdge) return;
    const isLetters = command.kind === "text" && !isBanner(command, monitor);
    const reasons = isLetters ? textReasons(command, monitor, page, ink) : [shapeReason(command)];
    if (reasons.length === 0 && !page.snapped.has(call)) reasons.push(WHOLE_CELLS);
    for (const reason of reasons) out.explain(call, reason);
  });

  if (page.cursorCell === undefined) return;
  const cell = cellRect({ ...gridOf(monitor), columns: monitor.columns }, page.cursorCell);
  const beside = grow(cell, CELL_WIDTH, 0);
  const near = [...commands.keys()].filter((call) => overlaps(commands[call], beside));
  for (const call of near.length > 0 ? near : [commands.length - 1]) out.explain(call, CURSOR);
}

function shapeReason(command: Command): string {
  if (command.kind === "copy") return "it moves character art, or parts of characters";
  const erases = command.kind !== "image" && isPlain(command.ink) && command.ink.color === BLACK;
  return erases ? WHOLE_CELLS : ART;
}

function textReasons(command: TextCommand, monitor: Monitor, page: Page, ink: Color): string[] {
  const { text, font, ink: { color, background } } = command;
  const { cellHeight } = monitor, reasons: string[] = [];
  if (font !== nodeFont(cellHeight)) reasons.push("the node's font cannot be changed");
  if (color !== ink) reasons.push(`one colour serves all text: ${COLOR_NAMES[page.color]}`);
  if (background !== TRANSPARENT && background !== BLACK) reasons.push("text has no background");
  if (BEYOND_ASCII.test(text)) reasons.push("characters beyond ASCII show as boxes");
  if (page.sharedBus && /[{$]/.test(text)) {
    reasons.push("on a shared bus, { is sent as ( and $ as S");
  }
  return reasons;
}

/** Returns a test of whether a rectangle touches a cell that differs from the intended picture. */
function findWrongCells(intended: Pixmap, monitor: Monitor, page: Page): (rect: Rect) => boolean {
  const { columns, rows, cellHeight } = gridOf(monitor), ink = colorsOf(monitor)[page.color];
  const isWrong = (row: number, column: number): boolean => {
    const code = column < monitor.columns ? page.codes[row * monitor.columns + column] : SPACE;
    for (let line = 0; line < cellHeight; line++) {
      const dots = code === SPACE ? 0 : glyphLine(code, line, cellHeight);
      const start = (row * cellHeight + line) * intended.width + column * CELL_WIDTH;
      for (let x = 0; x < CELL_WIDTH; x++) {
        if (intended.pixels[start + x] !== (dots >> x & 1 ? ink : BLACK)) return true;
      }
    }
    return false;
  };
  const wrongBefore = new Uint16Array(columns * rows + 1);
  for (let cell = 0; cell < columns * rows; cell++) {
    const wrong = isWrong(Math.floor(cell / columns), cell % columns);
    wrongBefore[cell + 1] = wrongBefore[cell] + Number(wrong);
  }
  return ({ x0, y0, x1, y1 }) => {
    const from = Math.floor(x0 / CELL_WIDTH), to = Math.ceil(x1 / CELL_WIDTH);
    for (let row = Math.floor(y0 / cellHeight); row * cellHeight < y1; row++) {
      if (wrongBefore[row * columns + to] > wrongBefore[row * columns + from]) return true;
    }
    return false;
  };
}
