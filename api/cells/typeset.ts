import type { Letter, TextCommand } from "../commands/text.ts";
import type { Grid } from "./grid.ts";

const SPACE = 0x20;

/** A letter, and the top left of the cell-sized box that stands for it, before snapping. */
export interface SetLetter {
  readonly letter: Letter;
  readonly x: number;
  readonly y: number;
}

/**
 * Gives each letter a cell-sized box. A word starts where it was drawn, and steps on by a whole number
 * of cells, so that it has no stray gaps. Letters and lines that are smaller than cells are pushed
 * apart, and turned text reads from the top or the left, with its letters upright.
 */
export function typeset(command: TextCommand, { cellWidth, cellHeight }: Grid): SetLetter[] {
  const sideways = command.turns % 2 === 1;
  const across = sideways ? middleX : middleY, along = sideways ? middleY : middleX;
  const [pitch, linePitch] = sideways ? [cellHeight, cellWidth] : [cellWidth, cellHeight];
  const byLine = new Map<number, Letter[]>();
  for (const letter of command.letters()) {
    const line = byLine.get(across(letter));
    if (line) line.push(letter);
    else byLine.set(across(letter), [letter]);
  }
  const lines = [...byLine].sort(([a], [b]) => a - b);
  const lineStarts = spread(lines.map(([middle]) => middle), linePitch);
  return lines.flatMap(([, letters], line) => {
    const starts = spread(evenWords(letters, along, pitch), pitch);
    return letters.map((letter, index) =>
      sideways
        ? { letter, x: lineStarts[line], y: starts[index] }
        : { letter, x: starts[index], y: lineStarts[line] }
    );
  });
}

/** The middles of a line's letters, in rising order, with even steps through each word. */
function evenWords(
  letters: readonly Letter[],
  along: (letter: Letter) => number,
  size: number,
): number[] {
  const extentOf = ({ x0, y0, x1, y1 }: Letter) => along === middleX ? x1 - x0 : y1 - y0;
  const inOrder = letters.toSorted((a, b) => along(a) - along(b));
  const step = size * Math.max(1, Math.floor(extentOf(inOrder[0]) / size));
  let middle = 0;
  return inOrder.map((letter, index) => {
    const before: Letter | undefined = inOrder[index - 1];
    const continuesWord = before !== undefined && before.codePoint !== SPACE &&
      along(letter) - along(before) <= (extentOf(letter) + extentOf(before)) / 2;
    return middle = continuesWord ? middle + step : along(letter);
  });
}

function middleX({ x0, x1 }: Letter): number {
  return (x0 + x1) / 2;
}

function middleY({ y0, y1 }: Letter): number {
  return (y0 + y1) / 2;
}

/** Where boxes of one size start if each is centred on its middle, but clear of the one before. */
function spread(middles: readonly number[], size: number): number[] {
  let free = -Infinity;
  return middles.map((middle) => {
    const start = Math.max(free, middle - size / 2);
    free = start + size;
    return start;
  });
}
