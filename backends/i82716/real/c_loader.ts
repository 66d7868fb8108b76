import { cWord } from "../../../api/export/c_source.ts";
import { hex } from "../../../api/support/wording.ts";
import * as packet from "../../../api/wire/packet.ts";
import { cPlayRoutine } from "./c_player.ts";

/** The first byte of each reply: "V", for VSDD. */
export const LOADER_TAG = 0x56;

const cByte = (byte: number): string => `0x${hex(byte, 2)}`;

/** A C89 program that receives packets of runs and plays them. */
export function cLoader(base: number): string {
  return `/*
 * Receives live drawing for the Intel 82716 from "rasterloom send".
 *
 * Define any of the VSDD_ macros first to suit your machine, and VSDD_NO_MAIN to
 * call vsdd_serve() from a program of your own.
 */

/*
 * The serial port, which must pass all eight bits unchanged. VSDD_GET() waits for
 * a byte; if it gives a negative number, the loader returns.
 */
#ifndef VSDD_GET
#include <stdio.h>
#define VSDD_GET() getchar()
#define VSDD_PUT(byte) (putchar(byte), fflush(stdout))
#endif

${cPlayRoutine(base)}

/* A packet is START, sequence, length, runs, CRC, END. ESCAPE hides these marks inside it. */
enum { START = ${cByte(packet.START)}, END = ${cByte(packet.END)}, ESCAPE = ${
    cByte(packet.ESCAPE)
  } };

/* Word 0 is the sequence and length. Any amount of noise wraps round inside it. */
static unsigned short packet[128];

/* 1 for a sound packet, 0 for a damaged one, -1 if the port has closed. */
static int receive(void)
{
    unsigned count = 0, crc = 0, flip = 0, bit;
    int byte, started = 0;

    while ((byte = VSDD_GET()) >= 0) {
        if (byte == START) {
            started = 1;
            count = flip = 0;
            crc = ${cWord(packet.CRC_START)};
        } else if (!started) {
            continue;
        } else if (byte == END) {
            return crc == 0 && count == (packet[0] & 0xFFU) + ${packet.OVERHEAD_BYTES};
        } else if (byte == ESCAPE) {
            flip = ${cByte(packet.ESCAPE_FLIP)};
        } else {
            unsigned value = (unsigned)byte ^ flip;

            packet[count / 2] = count % 2 ? packet[count / 2] | value : value << 8;
            count = (count + 1) & 0xFF;
            flip = 0;
            crc ^= value << 8;
            for (bit = 0; bit < 8; bit++)
                crc = (crc << 1 ^ (crc & 0x8000 ? ${cWord(packet.CRC_POLYNOMIAL)} : 0)) & 0xFFFF;
        }
    }
    return -1;
}

void vsdd_serve(void)
{
    int sound, last = 0;

    while ((sound = receive()) >= 0) {
        /* A packet that was resent is answered, but not played again. */
        if (sound && packet[0] >> 8 != last) {
            last = packet[0] >> 8;
            play(packet + 1, packet + 1 + (packet[0] & 0xFF) / 2);
        }
        VSDD_PUT(${cByte(LOADER_TAG)});
        VSDD_PUT(last);
        VSDD_PUT(last ^ 0xFF);
    }
}

#ifndef VSDD_NO_MAIN
int main(void)
{
    vsdd_serve();
    return 0;
}
#endif
`;
}
