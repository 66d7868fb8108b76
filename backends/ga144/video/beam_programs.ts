/**
 * From edges to volts. A line for the beam is colours, each a `call` that the DAC nodes will run,
 * and delays, each an inverted `unext` count; 0 ends it.
 */
import { hex } from "../../../api/support/wording.ts";
import { portTo } from "../chip/array.ts";
import { CALL, packWord } from "../chip/word.ts";
import type { Figures } from "./calibration.ts";
import { forth, heading, type Link, toward } from "./link.ts";
import { BANKS, GATE, LISTEN, PACK, SCALE } from "./node_map.ts";

const BLACK = forth`0x${
  hex(packWord([CALL], 0), 5)
} constant black   \ call 0; colour c is call 2c`;

/** A bank node's buffer. Its code takes the rest. */
const BANK_WORDS = 40;

export function wireSource({ id, input, output }: Link, job: string): string {
  return forth`${heading(id)}
\ ${job}
${input} /a  ${output} /b
-1 -1 -1 -1 -1 -1 -1 -1 -1 9 /return    \ a ring of counts that never runs out
: main  @ !b unext unext
`;
}

export function colorSource({ id, input, output }: Link): string {
  return forth`${heading(id)}
\ Colour: splits each edge into its place, and the call for the colour that starts there.
${input} /a  ${output} /b
${BLACK}
: done  32 !b black !b  !b              \ black from x = 1024, then the end of the line
: main  black
: edge ( call -- )
  @ if: done
  dup -32 and dup !b
  or 2* or dup !b  edge ;
`;
}

export function scaleSource({ id, input, output }: Link): string {
  return forth`${heading(id)}
\ Scale: takes 1/128 off each place, which makes it a time in quarters of the beam's unext.
${input} /a  ${output} /b
: done  !b
: main  @ if: done
  dup 2/ 2/ 2/ 2/ 2/ 2/ 2/ - . + !b
  @ !b  main ;
`;
}

/** Nine whole numbers for the return stack, whose ring of eight averages `value`. */
function dithered(value: number): string {
  return Array.from({ length: 9 }, (_, i) => Math.round((i + 1) * value) - Math.round(i * value))
    .join(" ");
}

export function packSource({ clockStart, colorTicks, delayTicks }: Figures): string {
  const [first, second] = BANKS.map((path) => portTo(PACK, path[1]));
  // There is one ring of fractions. A delayed edge needs it most, unless its cost is whole.
  const whole = Math.abs(delayTicks - Math.round(delayTicks)) < 1 / 16;
  const ring = dithered(whole ? -colorTicks : 4 - delayTicks);
  const [colorCost, delayCost] = whole
    ? ["pop", 4 - Math.round(delayTicks)]
    : [-Math.round(colorTicks), "pop"];
  return forth`${heading(PACK)}
\ Pack: turns places into delays. It keeps the beam's clock, so that rounding never adds up,
\ and sends lines to the two banks in turn.
${toward(PACK, SCALE)} /a
${ring} 9 /return    \ an edge's cost, fraction and all
${BLACK}
: main  ${toward(PACK, BANKS[0][1])}
: line ( bank -- )
  dup b!  black !b  ${clockStart}
: edge ( bank clock -- )
  @ if: done
  - over . + -if: delay
  drop ${colorCost} . +  @ !b  edge ;           \ no time for a delay
: delay
  2/ 2/ - dup !b
  2* 2* . +  ${delayCost} . +  @ !b  edge ;
: done  !b drop  0x${hex(first ^ second, 2)} or  line ;    \ the other bank's port
`;
}

/** `ahead` is how many nodes of the bank lie nearer the gate. */
export function bankSource({ id, input, output }: Link, ahead: number): string {
  const fillOthers = ahead === 0
    ? input
    : forth`${input} dup a!  ${ahead * BANK_WORDS / 2 - 1} pairs    \ first fill the nodes ahead`;
  return forth`${heading(id)}
\ Bank: keeps ${BANK_WORDS} words of a line, plays them, then passes on the rest of the line.
${output} /b
${BANK_WORDS} org
: pairs ( n -- )  push
: pair   @+ if: done !b  @+ if: done !b  next: pair ;
: done   !b
: main   ${fillOthers}
  b!  ${BANK_WORDS - 1} push  dup or a!
: keep   @b dup !+ if: play  next: keep
: play   dup or a!  ${input} dup push  ${output} b!  ${BANK_WORDS / 2 - 1} pairs
  a! pair ;
`;
}

export function gateSource(output: string): string {
  const [first, second] = BANKS.map((path) => toward(GATE, path.at(-2)!));
  return forth`${heading(GATE)}
\ Gate: at each Start, plays one bank to the beam while the other fills.
${output} /b
: pass  @ if: done !b  @ if: done !b  @ if: done !b  pass ;
: done  - !b ;                          \ a last delay, which waits for the next line's black
: play ( bank -- )  ${toward(GATE, LISTEN)} a! @ drop  a! pass ;
: main  ${first} play  ${second} play  main ;
`;
}

export function beamSource({ id, input, output }: Link): string {
  return forth`${heading(id)}
\ Beam: times every edge. A colour takes 15.2 ns, and 36.6 + 2.4 n after a delay of n.
${input} /a  ${output} /b
: color  !b @ -if: color
  - push @ .  unext .  color ;
: main   @ color ;
`;
}

/** `words` are what each of the 32 colours writes to `io`. */
export function dacSource(id: number, input: string, gun: string, words: number[]): string {
  const entries = words.map((word, index) => forth`0x${hex(word, 4)} !b ;   \ colour ${index}`);
  return forth`${heading(id)}
\ The ${gun} DAC: runs each call from its port in this palette. The level is the word xor 0x155.
${input} /p
${entries.join("\n")}
`;
}
