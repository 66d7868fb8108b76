// The 68000 program that plays runs. It touches the board only with `move.w`, runs at any address,
// and leaves the vectors and the stack pointer as the monitor set them.

import * as m from "./m68000.ts";
import { COUNT_FIELD, KIND_SHIFT, STRIP_WIDTH, UPWARD_BIT } from "./runs.ts";

const { at, next, word } = m;
const [kind, count, scratch, step, extra, value] = m.D;
export const [RUNS, RUNS_END, BOARD] = m.A;
const [, , , port, second, cursor] = m.A;

const CLOCKS_PER_DBRA = 10;

/** A whole program: plays the `runBytes` bytes of runs that follow it. */
export function playerProgram(
  base: number,
  runBytes: number,
  clockHz: number,
  loop: boolean,
): number[] {
  return m.assemble([
    m.move("l", m.long(base), BOARD),
    "from the top",
    m.leaLabel("runs", RUNS),
    m.move("l", RUNS, RUNS_END),
    m.add("l", m.long(runBytes), RUNS_END),
    m.bsr("play"),
    // Going back to the monitor could print its prompt over the picture.
    "stay",
    m.bra(loop ? "from the top" : "stay"),
    ...playRoutine(clockHz),
    "runs",
  ]);
}

/** The subroutine `play`: from `RUNS` up to `RUNS_END`, on `BOARD`. It keeps D6, D7 and A6. */
export function playRoutine(clockHz: number): m.Line[] {
  // In the order of their kinds.
  const handlers = [list(), words(), tile(), copy(), snake(), readOnce(), pause(clockHz)];
  return [
    "play",
    m.cmp("l", RUNS_END, RUNS),
    m.bcc("played"),
    m.move("w", next(RUNS), kind),
    m.move("w", kind, count),
    m.and("w", word(COUNT_FIELD), count),
    m.moveq(2, step),
    m.btst(UPWARD_BIT, kind),
    m.beq("downward"),
    m.neg("w", step),
    "downward",
    m.rol("w", 16 - KIND_SHIFT, kind),
    m.and("w", word(7), kind),
    // Each `dbra` counts the kind down, and falls into its handler when that passes 0.
    ...handlers.flatMap((lines, index) => [
      m.dbra(kind, `not kind ${index}`),
      ...lines,
      m.bra("play"),
      `not kind ${index}`,
    ]),
    "played",
    m.rts,

    // Turns the next word, an offset, into an address on the board.
    "aim",
    m.moveq(0, scratch),
    m.move("w", next(RUNS), scratch),
    m.add("l", scratch, scratch),
    m.lea(m.indexed(BOARD, scratch), port),
    m.rts,
  ];
}

function list(): m.Line[] {
  return ["list", m.bsr("aim"), m.move("w", next(RUNS), at(port)), m.dbra(count, "list")];
}

function words(): m.Line[] {
  return [
    m.bsr("aim"),
    "word",
    m.move("w", next(RUNS), at(port)),
    m.add("w", step, port),
    m.dbra(count, "word"),
  ];
}

function tile(): m.Line[] {
  return [
    m.bsr("aim"),
    // The tile lies from `second` up to `RUNS`.
    m.move("w", next(RUNS), extra),
    m.move("l", RUNS, second),
    m.add("w", extra, RUNS),
    m.add("w", extra, RUNS),
    m.move("l", second, cursor),
    "tile word",
    m.move("w", next(cursor), at(port)),
    m.add("w", step, port),
    m.cmp("l", RUNS, cursor),
    m.bne("within tile"),
    m.move("l", second, cursor),
    "within tile",
    m.dbra(count, "tile word"),
  ];
}

function copy(): m.Line[] {
  return [
    m.bsr("aim"),
    m.move("l", port, second),
    m.bsr("aim"),
    m.moveq(0, value),
    "copy word",
    m.move("w", at(second), scratch),
    m.move("w", value, at(port)),
    m.add("w", step, second),
    m.add("w", step, port),
    m.dbra(count, "copy word"),
  ];
}

function snake(): m.Line[] {
  return [
    m.bsr("aim"),
    m.move("l", port, second),
    m.bsr("aim"),
    m.move("w", next(RUNS), extra),
    m.move("w", next(RUNS), value),
    "snake across",
    m.move("w", value, at(second)),
    m.lea(m.past(second, 2 * STRIP_WIDTH), second),
    m.move("w", count, scratch),
    "snake along",
    m.move("w", value, at(port)),
    m.add("w", step, port),
    m.dbra(scratch, "snake along"),
    // Turn round, and step back over the row that the move across will draw.
    m.neg("w", step),
    m.add("w", step, port),
    m.add("w", step, port),
    m.dbra(extra, "snake across"),
  ];
}

function readOnce(): m.Line[] {
  return [m.bsr("aim"), m.move("w", at(port), scratch)];
}

function pause(clockHz: number): m.Line[] {
  return [
    m.move("w", next(RUNS), extra),
    "millisecond",
    m.move("w", word(Math.round(clockHz / 1000 / CLOCKS_PER_DBRA) - 1), scratch),
    "spin",
    m.dbra(scratch, "spin"),
    m.dbra(extra, "millisecond"),
    m.dbra(count, "millisecond"),
  ];
}
