/* Runs one test of a TestU01 battery on little-endian words from standard input.
 *
 * After TestU01's own report comes a line "result ROUND INDEX P NAME" for each statistic. If a
 * p-value of round 1 is outside [0.001, 0.999], round 2 repeats the test on the words that follow.
 *
 * Exit status: 0 the test ran, 2 bad usage, 3 input or output ended early. */

#define _GNU_SOURCE /* for F_SETPIPE_SZ */

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <bbattery.h>
#include <unif01.h>

enum { BLOCK_WORDS = 1 << 14, PIPE_BYTES = 1 << 20, MAX_TESTS = 106 };

static const struct battery {
    const char *name;
    long tests;
    void (*repeat)(unif01_Gen *, int[]);
} BATTERIES[] = {
    {"smallcrush", 10, bbattery_RepeatSmallCrush},
    {"crush", 96, bbattery_RepeatCrush},
    {"bigcrush", MAX_TESTS, bbattery_RepeatBigCrush},
};

/* The options --high and --reversed. */
static bool high, reversed;

/* The current block of input. The words from `next` to `end` have not been drawn yet. */
static uint32_t words[BLOCK_WORDS];
static const uint32_t *next = words, *end = words;

static uint32_t little_endian(const unsigned char *b) {
    return b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}

/* Reverses the bits, by swapping neighbouring bits, then pairs, nibbles, bytes and halves. */
static uint32_t reverse(uint32_t x) {
    x = (x & 0x55555555) << 1 | (x >> 1 & 0x55555555);
    x = (x & 0x33333333) << 2 | (x >> 2 & 0x33333333);
    x = (x & 0x0f0f0f0f) << 4 | (x >> 4 & 0x0f0f0f0f);
    x = (x & 0x00ff00ff) << 8 | (x >> 8 & 0x00ff00ff);
    return x << 16 | x >> 16;
}

/* Reads the next block. The options are applied to the whole block here, so that drawing a word
 * costs only one comparison and one load. */
static void refill(void) {
    static unsigned char bytes[8 * BLOCK_WORDS];
    static unsigned long long total;
    size_t count = fread(bytes, high ? 8 : 4, BLOCK_WORDS, stdin);
    if (count == 0) {
        fprintf(stderr, "testu01: the test needs more than the %llu words it was given: %s\n",
                total, ferror(stdin) ? strerror(errno) : "the input ended");
        exit(3);
    }
    if (high) {
        for (size_t i = 0; i < count; i++) words[i] = little_endian(bytes + 8 * i + 4);
    } else {
        for (size_t i = 0; i < count; i++) words[i] = little_endian(bytes + 4 * i);
    }
    if (reversed) {
        for (size_t i = 0; i < count; i++) words[i] = reverse(words[i]);
    }
    total += count;
    next = words;
    end = words + count;
}

/* TestU01 calls these three functions. They need neither of the pointers that it passes. */

static unsigned long get_bits(void *param, void *state) {
    (void)param, (void)state;
    if (next == end) refill();
    return *next++;
}

static double get_u01(void *param, void *state) {
    return (uint32_t)get_bits(param, state) * 0x1p-32;
}

static void write_state(void *state) { (void)state; }

/* Runs the test once, and tells whether a p-value is suspect. */
static bool run_round(const struct battery *battery, long test, int round) {
    static char name[] = "standard input: 32-bit words";
    unif01_Gen gen = {.name = name, .GetU01 = get_u01, .GetBits = get_bits, .Write = write_state};
    /* How often to run each test of the battery. The tests are numbered from 1. */
    int repeats[MAX_TESTS + 1] = {0};
    repeats[test] = 1;
    battery->repeat(&gen, repeats);
    bool suspect = false;
    for (int i = 0; i < bbattery_NTests; i++) {
        /* A statistic that TestU01 could not compute has the p-value -1. */
        double p = bbattery_pVal[i];
        printf("result %d %d %.17g %s\n", round, i + 1, p, bbattery_TestNames[i]);
        bool is_computed = p >= 0;
        if (is_computed && (p < 0.001 || p > 0.999)) suspect = true;
    }
    return suspect;
}

static int usage(const char *problem, const char *argument) {
    fprintf(stderr, "testu01: %s%s\n", problem, argument);
    fputs("usage: testu01 smallcrush|crush|bigcrush TEST [--high] [--reversed]\n", stderr);
    return 2;
}

int main(int argc, char **argv) {
    if (argc < 3) return usage("too few arguments", "");
    const struct battery *battery = NULL;
    for (size_t i = 0; i < sizeof BATTERIES / sizeof *BATTERIES; i++) {
        if (strcmp(argv[1], BATTERIES[i].name) == 0) battery = &BATTERIES[i];
    }
    if (!battery) return usage("there is no battery ", argv[1]);
    char *rest;
    long test = strtol(argv[2], &rest, 10);
    if (*rest || test < 1 || test > battery->tests) return usage("there is no test ", argv[2]);
    for (int i = 3; i < argc; i++) {
        if (strcmp(argv[i], "--high") == 0) high = true;
        else if (strcmp(argv[i], "--reversed") == 0) reversed = true;
        else return usage("there is no option ", argv[i]);
    }

#ifdef F_SETPIPE_SZ
    /* A larger pipe saves task switches. Any other input refuses, and works as it is. */
    fcntl(fileno(stdin), F_SETPIPE_SZ, PIPE_BYTES);
#endif
    bool is_suspect = run_round(battery, test, 1);
    if (is_suspect) run_round(battery, test, 2);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("testu01: cannot write the results");
        return 3;
    }
    return 0;
}
