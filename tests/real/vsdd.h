/*
 * Stands in for an 82716 under the C exports, logging to the file that LOG names: "w byteOffset
 * word" for a write, "f 0 0" for a frame end, "p ms 0" for a pause. The beam moves only while R11
 * is polled, so a program that does not wait for a frame end never gets one.
 */
#include <stdio.h>

static FILE *log_file;
static unsigned written_r8, latched_r8, line;

static void note(char letter, unsigned long first, unsigned second)
{
    if (!log_file) log_file = fopen(LOG, "w");
    fprintf(log_file, "%c %lu %u\n", letter, first, second);
}

static void write_word(unsigned offset, unsigned word)
{
    if (offset == 8) written_r8 = word;
    note('w', 2UL * offset, word);
}

static unsigned read_word(unsigned offset)
{
    if (offset != 11) return offset == 8 ? written_r8 : 0;
    line += 3;
    if (line >= 350) {
        line = 0;
        latched_r8 = written_r8;
        note('f', 0, 0);
    }
    return latched_r8 + line;
}

#define VSDD_WRITE(offset, word) write_word(offset, word)
#define VSDD_READ(offset) read_word(offset)
#define VSDD_PAUSE(ms) (latched_r8 = written_r8, note('p', ms, 0))
