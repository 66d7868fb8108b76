// The 68000 program that receives packets of runs on a µPD7201 and plays them. It polls the UART,
// and leaves its speed and framing as the monitor set them.

import * as packet from "../../../api/wire/packet.ts";
import * as m from "./m68000.ts";
import { BOARD, playRoutine, RUNS, RUNS_END } from "./player.ts";

/** The first byte of each reply: "F". */
export const LOADER_TAG = 0x46;
/** The buffer lies straight after the program. */
export const BUFFER_BYTES = 256;

/** The control register's distance from the data register. */
const UART_CONTROL = 2;
const RECEIVED_BIT = 0;
const CAN_SEND_BIT = 2;

const { at, next, word } = m;
const [byte, count, crc, flip, bits, , , last] = m.D;
const uart = m.A[6];

export function loaderProgram(base: number, uartAddress: number, clockHz: number): number[] {
  return m.assemble([
    m.move("l", m.long(base), BOARD),
    m.move("l", m.long(uartAddress), uart),
    m.moveq(0, last),
    ...receivePacket(),
    ...runAndReply(),
    ...uartRoutines(),
    ...playRoutine(clockHz),
    "buffer",
  ]);
}

function receivePacket(): m.Line[] {
  return [
    "hunt",
    m.bsr("get"),
    m.cmp("b", word(packet.START), byte),
    m.bne("hunt"),
    "begin",
    m.leaLabel("buffer", RUNS),
    m.moveq(0, count),
    m.move("w", word(packet.CRC_START), crc),
    "unescaped",
    m.moveq(0, flip),
    "receive",
    m.bsr("get"),
    m.cmp("b", word(packet.START), byte),
    m.beq("begin"),
    m.cmp("b", word(packet.END), byte),
    m.beq("check"),
    m.cmp("b", word(packet.ESCAPE), byte),
    m.bne("store"),
    m.moveq(packet.ESCAPE_FLIP, flip),
    m.bra("receive"),
    "store",
    m.eor("b", flip, byte),
    m.move("b", byte, m.indexed(RUNS, count)),
    // Counting in a byte keeps any length of noise inside the buffer.
    m.addq("b", 1, count),
    m.lsl("w", 8, byte),
    m.eor("w", byte, crc),
    m.moveq(7, bits),
    "crc bit",
    m.add("w", crc, crc),
    m.bcc("crc next"),
    m.eoriWord(packet.CRC_POLYNOMIAL, crc),
    "crc next",
    m.dbra(bits, "crc bit"),
    m.bra("unescaped"),
  ];
}

function runAndReply(): m.Line[] {
  return [
    "check",
    m.tst("w", crc),
    m.bne("reply"),
    m.move("b", next(RUNS), byte),
    m.subq("b", packet.OVERHEAD_BYTES, count),
    m.cmp("b", next(RUNS), count),
    m.bne("reply"),
    // A packet that was resent is not played again: an xor would undo itself.
    m.cmp("b", byte, last),
    m.beq("reply"),
    m.move("b", byte, last),
    m.lea(m.indexed(RUNS, count), RUNS_END),
    m.bsr("play"),
    "reply",
    m.moveq(LOADER_TAG, byte),
    m.bsr("put"),
    m.move("b", last, byte),
    m.bsr("put"),
    m.not("b", byte),
    m.bsr("put"),
    m.bra("hunt"),
  ];
}

function uartRoutines(): m.Line[] {
  const status = m.past(uart, UART_CONTROL);
  return [
    "get",
    m.btst(RECEIVED_BIT, status),
    m.beq("get"),
    m.move("b", at(uart), byte),
    m.rts,
    "put",
    m.btst(CAN_SEND_BIT, status),
    m.beq("put"),
    m.move("b", byte, at(uart)),
    m.rts,
  ];
}
