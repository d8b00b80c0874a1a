// Just enough of a run time to test generated code alone. It never frees, hands out cells full of
// rubbish in very short runs, and leaves the program on an ordinary small stack.
// The offsets of the mutator's fields are defined on the command line.

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct run { char *next, *end; };
struct image { char *(*mutator)(void); void (*entry)(void); void (*call)(void *); };

enum { HEAP_BYTES = 1 << 26, CARD_SHIFT = 9, CELLS_PER_RUN = 3 };
static _Alignas(512) char heap[HEAP_BYTES];
static char cards[HEAP_BYTES >> CARD_SHIFT];
static size_t used;
static jmp_buf *handler;
static const struct image *image;
char *hornc_cards;
char hornc_stop_requested;

int hornc_main(int argc, char **argv, const struct image *program) {
    image = program;
    hornc_cards = (char *)((uintptr_t)cards - ((uintptr_t)heap >> CARD_SHIFT));
    image->entry();
    return 0;
}

void *hornc_allocate(size_t bytes) {
    if ((used += bytes) > HEAP_BYTES) abort();
    return heap + used - bytes;
}

void *hornc_refill(size_t granules) {
    size_t cell = granules * 8, bytes = cell * CELLS_PER_RUN;
    char *run = memset(hornc_allocate(bytes), 0xAB, bytes);
    struct run *runs = (struct run *)(image->mutator() + RUNS_OFFSET);
    runs[granules - 1] = (struct run){run + cell, run + bytes};
    return run;
}

void hornc_poll(void) {
    hornc_stop_requested = 0;
    puts("polled");
}

size_t hornc_try(char *mutator, size_t (*body)(void *), void *frame) {
    jmp_buf here, *outer = handler;
    handler = &here;
    size_t outcome;
    if (setjmp(here)) outcome = 2; else outcome = body(frame);
    handler = outer;
    return outcome;
}

void hornc_raise(char *mutator, void *exception) {
    *(void **)(mutator + EXCEPTION_OFFSET) = exception;
    longjmp(*handler, 1);
}

int hornc_string_compare(const uint16_t *left, const uint16_t *right) {
    while (*left && *left == *right) left++, right++;
    return (*left > *right) - (*left < *right);
}

void show(int32_t number) { printf("%d\n", number); }
void show_long(int64_t number) { printf("%lld\n", (long long)number); }
void show_real(double number) { printf("%g\n", number); }
void show_text(const uint16_t *text) { while (*text) putchar(*text++); putchar('\n'); }
void request_stop(void) { hornc_stop_requested = 1; }
void run_closure(void *closure) { image->call(closure); }
int32_t card_of(char *address) { return cards[(address - heap) >> CARD_SHIFT]; }
bool halve(int32_t number, int32_t *half) { *half = number / 2; return number % 2 == 0; }
double split(double number, int32_t *whole) { *whole = number; return number - *whole; }

void show_cell(uintptr_t value, int32_t bytes) {
    for (int32_t at = 0; at < bytes; at++) printf("%02x", ((uint8_t *)(value & ~(uintptr_t)7))[at]);
    putchar('\n');
}
