import type { Recording } from "../../../api/backend/recording.ts";
import { cPause, cTable, cWord, type TableWords } from "../../../api/export/c_source.ts";
import { hex } from "../../../api/support/wording.ts";
import { wordsOfRuns } from "../../../api/wire/word_runs.ts";
import { findRuns } from "./find_runs.ts";
import * as run from "./runs.ts";

const TABLE_WORDS: TableWords = {
  ofOps: ({ ops }, start, end) => wordsOfRuns(findRuns(ops, start, end)),
  ofPause: (seconds) => wordsOfRuns(run.pauseRuns(seconds)),
};

/** The player in C89, with no library calls, and the recording as its table. */
export function cProgram(recording: Recording, base: number, loop: boolean): Uint8Array {
  return new TextEncoder().encode(`/*
 * A drawing for the Forward Technology FT-1024, made by rasterloom.
 *
 * Define any of the FT1024_ macros first to suit your machine, and FT1024_NO_MAIN
 * to call ft1024_play() from a program of your own. Each access must be a single
 * 16-bit bus cycle: on a 68000, see that no store has become a clr, which also reads.
 */

#ifndef FT1024_BASE
#define FT1024_BASE 0x${hex(base, 6)}UL
#endif

/* An offset counts 16-bit words from the base. */
#ifndef FT1024_WRITE
#define FT1024_WRITE(offset, word) (((volatile unsigned short *)FT1024_BASE)[offset] = (word))
#endif
#ifndef FT1024_READ
#define FT1024_READ(offset) (((volatile unsigned short *)FT1024_BASE)[offset])
#endif

${cPause("FT1024")}

/* A run's first word is kind << ${run.KIND_SHIFT} | upward << ${run.UPWARD_BIT} | n - 1. After it come: */
enum {
    LIST = ${run.LIST},      /* n times: offset, word */
    WORDS = ${run.WORDS},     /* offset, n words */
    TILE = ${run.TILE},      /* offset, p, p words that repeat */
    COPY = ${run.COPY},      /* offset to read, offset to write */
    SNAKE = ${run.SNAKE},     /* X offset, Y offset, strips - 1, word */
    READ_ONCE = ${run.READ_ONCE}, /* offset */
    PAUSE = ${run.PAUSE}      /* the low word of milliseconds - 1 */
};

static const unsigned short runs[] = {
${cTable(recording, TABLE_WORDS, loop)}
};

/* Keeps what is read, so that no compiler drops the cycle. */
volatile unsigned short ft1024_latch;

void ft1024_play(void)
{
    const unsigned short *p = runs, *end = runs + sizeof runs / sizeof runs[0];

    while (p < end) {
        unsigned head = *p++, n = (head & ${cWord(run.COUNT_FIELD)}) + 1, i, strip;
        long step = head >> ${run.UPWARD_BIT} & 1 ? -1 : 1, at;

        switch (head >> ${run.KIND_SHIFT}) {
        case LIST:
            for (i = 0; i < n; i++, p += 2)
                FT1024_WRITE(p[0], p[1]);
            break;
        case WORDS:
            for (i = 0, at = *p++; i < n; i++, at += step, p++)
                FT1024_WRITE(at, *p);
            break;
        case TILE:
            for (i = 0, at = p[0]; i < n; i++, at += step)
                FT1024_WRITE(at, p[2 + i % p[1]]);
            p += 2 + p[1];
            break;
        case COPY:
            for (i = 0, at = 0; i < n; i++, at += step) {
                ft1024_latch = FT1024_READ(p[0] + at);
                FT1024_WRITE(p[1] + at, 0);
            }
            p += 2;
            break;
        case SNAKE:
            for (strip = 0, at = p[1]; strip <= p[2]; strip++) {
                FT1024_WRITE(p[0] + ${run.STRIP_WIDTH} * strip, p[3]);
                for (i = 0; i < n; i++, at += step)
                    FT1024_WRITE(at, p[3]);
                step = -step;
                at += 2 * step;
            }
            p += 4;
            break;
        case READ_ONCE:
            ft1024_latch = FT1024_READ(*p);
            p++;
            break;
        case PAUSE:
            FT1024_PAUSE(((unsigned long)(n - 1) << 16) + *p + 1);
            p++;
            break;
        }
    }
}

#ifndef FT1024_NO_MAIN
int main(void)
{
    ${loop ? "for (;;)\n        ft1024_play();" : "ft1024_play();"}
    return 0;
}
#endif
`);
}
