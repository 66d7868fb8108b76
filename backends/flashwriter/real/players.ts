/** 8080 programs that carry one picture with them. */
import { concatBytes } from "../../../api/support/concat_bytes.ts";
import { CELLS } from "../layout.ts";
import { assemble } from "./assemble.ts";

export const COM_ORIGIN = 0x100;

const WAIT_FOR_KEY = `
WAIT:   IN   KEYBOARD       ; or CP/M's prompt would spoil the picture at once
        ANI  40H
        JZ   WAIT
        IN   KEYBOARD+1
`;

const comSource = (wait: string): string => `
        LXI  H,PICTURE
        LXI  D,BASE
        LXI  B,CELLS
COPY:   MOV  A,M            ; LDIR would do, but only on a Z80
        STAX D
        INX  H
        INX  D
        DCX  B
        MOV  A,B
        ORA  C
        JNZ  COPY
        ${wait}
        JMP  0              ; back to CP/M
PICTURE:
`;

/** A CP/M program. With a `keyboardPort` it waits for a key before it leaves. */
export function comProgram(screen: Uint8Array, base: number, keyboardPort?: number): Uint8Array {
  const source = comSource(keyboardPort === undefined ? "" : WAIT_FOR_KEY);
  const code = assemble(source, COM_ORIGIN, { BASE: base, CELLS, KEYBOARD: keyboardPort ?? 0 });
  return concatBytes([code, screen]);
}

// It has no stack and no variables, so it needs no RAM but the board's.
const POWER_ON_SOURCE = `
        JMP  HOME           ; after reset the PROM also appears at 0000, until this jump
HOME:   DI
        LXI  H,PICTURE
        LXI  D,BASE
RUN:    MOV  A,M            ; 01–7F: that many bytes follow; 81–FF: repeat one byte; 00: the end
        INX  H
        MOV  C,A
        ANI  7FH
        JZ   STOP
        MOV  B,A
STORE:  MOV  A,M
        STAX D
        INX  D
        DCR  B
        JZ   LAST
        MOV  A,C
        ORA  A
        JM   STORE
        INX  H
        JMP  STORE
LAST:   INX  H
        JMP  RUN
STOP:   HLT
        JMP  STOP
PICTURE:
`;

const REPEAT = 0x80;
const LONGEST_RUN = 0x7f;
/** Shorter repeats would make the picture longer, and then it might not fit a 2716. */
const SHORTEST_REPEAT = 3;

/** A program for socket U42, which shows the picture and halts. */
export function powerOnProgram(screen: Uint8Array, base: number, origin: number): Uint8Array {
  return concatBytes([assemble(POWER_ON_SOURCE, origin, { BASE: base }), pack(screen)]);
}

function pack(screen: Uint8Array): Uint8Array {
  const repeatsAt = (from: number): number => {
    let count = 1;
    while (count < LONGEST_RUN && screen[from + count] === screen[from]) count++;
    return count;
  };
  const packed: number[] = [];
  for (let at = 0, count; at < screen.length; at += count) {
    count = repeatsAt(at);
    if (count >= SHORTEST_REPEAT) packed.push(REPEAT | count, screen[at]);
    else {
      const most = Math.min(LONGEST_RUN, screen.length - at);
      while (count < most && repeatsAt(at + count) < SHORTEST_REPEAT) count++;
      packed.push(count, ...screen.subarray(at, at + count));
    }
  }
  return Uint8Array.of(...packed, 0);
}
