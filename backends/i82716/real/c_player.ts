// C89 for any CPU that has the chip in its address space. No board's wiring is known, so all that
// depends on it is a macro.

import type { Recording } from "../../../api/backend/recording.ts";
import { cPause, cTable, cWord } from "../../../api/export/c_source.ts";
import { hex } from "../../../api/support/wording.ts";
import { wordsOfRuns } from "../../../api/wire/word_runs.ts";
import { R } from "../registers.ts";
import * as run from "./runs.ts";
import { Windows } from "./windows.ts";

/** A whole program, with the recording as its table. */
export function cProgram(recording: Recording, base: number, loop: boolean): string {
  const windows = new Windows();
  const table = cTable(recording, {
    ofOps: ({ ops }, start, end) => wordsOfRuns(windows.runsOf(ops, start, end)),
    ofPause: (seconds) => wordsOfRuns(run.pauseRuns(seconds)),
  }, loop);
  return `/*
 * A drawing for the Intel 82716 in mode ${recording.options.mode}, made by rasterloom.
 *
 * Define any of the VSDD_ macros first to suit your machine, and VSDD_NO_MAIN to
 * call vsdd_play() from a program of your own. It starts the chip itself.
 */

${cPlayRoutine(base)}

static const unsigned short runs[] = {
${table}
};

void vsdd_play(void)
{
    play(runs, runs + sizeof runs / sizeof runs[0]);
}

#ifndef VSDD_NO_MAIN
int main(void)
{
    ${loop ? "for (;;)\n        vsdd_play();" : "vsdd_play();"}
    return 0;
}
#endif
`;
}

/** The macros that reach the chip, and `play(p, end)`. */
export function cPlayRoutine(base: number): string {
  return `#ifndef VSDD_BASE
#define VSDD_BASE 0x${hex(base, 6)}UL
#endif

/* An offset counts 16-bit words in the chip's 128 KB. */
#ifndef VSDD_WRITE
#define VSDD_WRITE(offset, word) (((volatile unsigned short *)VSDD_BASE)[offset] = (word))
#endif
#ifndef VSDD_READ
#define VSDD_READ(offset) (((volatile unsigned short *)VSDD_BASE)[offset])
#endif

${cPause("VSDD")}

#ifndef VSDD_AWAIT_FRAME_END
#define VSDD_AWAIT_FRAME_END() await_frame_end()
/*
 * R11 counts lines up from R8, and at a frame end goes back to R8: which is a jump
 * upward if R8 has just been raised. A chip that is not counting is given up on.
 */
static void await_frame_end(void)
{
    unsigned first = VSDD_READ(${R.accessTable}), before = VSDD_READ(${R.accessCounter});
    unsigned long looks;

    for (looks = 0; looks < 1000000UL; looks++) {
        unsigned now = VSDD_READ(${R.accessCounter});

        if (now < before || (before < first && now >= first))
            return;
        before = now;
    }
}
#endif

/* A run's first word is kind << ${run.KIND_SHIFT} | n - 1. After it come: */
enum {
    WORDS = ${run.WORDS},     /* offset, n words */
    FILL = ${run.FILL},      /* offset, a word to write n times */
    FRAME_END = ${run.FRAME_END}, /* nothing */
    PAUSE = ${run.PAUSE}      /* the low word of milliseconds - 1 */
};

static void play(const unsigned short *p, const unsigned short *end)
{
    while (p < end) {
        unsigned head = *p++, n = (head & ${cWord(run.COUNT_FIELD)}) + 1, at;

        switch (head >> ${run.KIND_SHIFT}) {
        case WORDS:
            for (at = *p++; n > 0; n--, at++, p++)
                VSDD_WRITE(at, *p);
            break;
        case FILL:
            for (at = *p++; n > 0; n--, at++)
                VSDD_WRITE(at, *p);
            p++;
            break;
        case FRAME_END:
            VSDD_AWAIT_FRAME_END();
            break;
        case PAUSE:
            VSDD_PAUSE(((unsigned long)(n - 1) << 16) + *p + 1);
            p++;
            break;
        }
    }
}`;
}
