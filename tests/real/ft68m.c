/*
 * Enough of an FT-68M, on Unicorn's 68000, to run the exports.
 *
 *     ft68m IMAGE ENTRY BASE UART LOG MAX_CYCLES
 *
 * IMAGE is RAM from address 0. The UART is stdin and stdout. LOG gets a line for each of the
 * board's cycles ("w offset word", "r offset 0") and for each long wait ("p loops 0"). The run
 * ends at a branch to itself, at the end of stdin, or after MAX_CYCLES.
 */
#include <stdio.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>
#include <unistd.h>

enum { RAM_BYTES = 0x40000, BOARD_BYTES = 0x20000, PAGE = 0x1000, RECEIVED = 1, CAN_SEND = 4 };

static unsigned char ram[RAM_BYTES];
static FILE *log_file;
static unsigned long uart, blocks, cycles_left;
static int polls, status;
static unsigned char received;

static void require(int holds, const char *what)
{
    if (holds) return;
    fprintf(stderr, "ft68m: expected %s\n", what);
    exit(1);
}

static void cycle(char kind, uint64_t offset, unsigned size, uint64_t word)
{
    require(size == 2 && offset % 2 == 0, "an aligned 16-bit cycle");
    if (blocks > 500) fprintf(log_file, "p %lu 0\n", blocks);
    blocks = 0;
    fprintf(log_file, "%c %u %u\n", kind, (unsigned)offset, (unsigned)word & 0xffff);
    if (--cycles_left == 0) exit(0);
}

static uint64_t read_board(uc_engine *uc, uint64_t offset, unsigned size, void *unused)
{
    cycle('r', offset, size, 0);
    return 0x5a5a;
}

static void write_board(uc_engine *uc, uint64_t offset, unsigned size, uint64_t word, void *unused)
{
    cycle('w', offset, size, word);
}

/* The UART is never ready at the first look, so a program that does not wait is caught. */
static uint64_t read_uart(uc_engine *uc, uint64_t offset, unsigned size, void *unused)
{
    require(size == 1, "a byte read of the UART");
    if (offset == uart % PAGE + 2) {
        if (++polls == 2) status |= CAN_SEND;
        if (polls == 4) {
            if (read(0, &received, 1) != 1) exit(0);
            status |= RECEIVED;
        }
        return status;
    }
    require(offset == uart % PAGE && status & RECEIVED, "a byte to have arrived");
    polls = status = 0;
    return received;
}

static void write_uart(uc_engine *uc, uint64_t offset, unsigned size, uint64_t value, void *unused)
{
    unsigned char byte = value;
    require(size == 1 && offset == uart % PAGE && status == CAN_SEND, "room to send a byte");
    polls = status = 0;
    require(write(1, &byte, 1) == 1, "stdout to be open");
}

static void enter_block(uc_engine *uc, uint64_t address, uint32_t size, void *unused)
{
    const unsigned char *code = ram + address;
    blocks++;
    if (code[0] == 0x60 && code[1] == 0 && code[2] == 0xff && code[3] == 0xfe) exit(0);
}

int main(int argc, char **argv)
{
    uc_engine *uc;
    uc_hook hook;
    uint32_t stack = 0x1000, supervisor = 0x2700;
    FILE *image = argc == 7 ? fopen(argv[1], "rb") : NULL;

    require(image && fread(ram, 1, sizeof ram, image) > 0, "six arguments and an image");
    uart = atol(argv[4]);
    log_file = fopen(argv[5], "w");
    cycles_left = atol(argv[6]);
    require(!uc_open(UC_ARCH_M68K, UC_MODE_BIG_ENDIAN, &uc), "Unicorn to open");
    /* Model 0 is the 68000, whatever name the header gives that number. */
    require(!uc_ctl_set_cpu_model(uc, 0), "a 68000");
    uc_mem_map_ptr(uc, 0, RAM_BYTES, UC_PROT_ALL, ram);
    uc_mmio_map(uc, atol(argv[3]), BOARD_BYTES, read_board, NULL, write_board, NULL);
    uc_mmio_map(uc, uart - uart % PAGE, PAGE, read_uart, NULL, write_uart, NULL);
    uc_hook_add(uc, &hook, UC_HOOK_BLOCK, enter_block, NULL, 1, 0);
    uc_reg_write(uc, UC_M68K_REG_SR, &supervisor);
    uc_reg_write(uc, UC_M68K_REG_A7, &stack);
    /* A monitor leaves anything in the registers. */
    for (int n = 0; n < 8; n++) {
        uint32_t junk = 0xdeadbeef;
        uc_reg_write(uc, UC_M68K_REG_D0 + n, &junk);
        if (n < 7) uc_reg_write(uc, UC_M68K_REG_A0 + n, &junk);
    }
    fprintf(stderr, "ft68m: %s\n", uc_strerror(uc_emu_start(uc, atol(argv[2]), 1, 0, 0)));
    return 1;
}
