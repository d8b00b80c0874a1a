// Exceptions: measures 100 Collatz sequences, each inside a handler, and abandons one by
// raising when it climbs too high; as many times as the size says.

#include "../bench.h"

#include <setjmp.h>

static jmp_buf handler;

static int steps(int number) {
    if (number == 1) return 0;
    if (number > 5000) _longjmp(handler, 1);
    return 1 + steps(number % 2 == 0 ? number / 2 : 3 * number + 1);
}

static int guarded(int number) {
    if (_setjmp(handler)) return 1000;
    return steps(number);
}

static int play(int round) {
    int sum = 0;
    for (int count = 100; count > 0; count--) sum += guarded(round % 1000 + count);
    return sum;
}

static long answer(int rounds) {
    long sum = 0;
    char *start = arena;
    for (int round = 1; round <= rounds; round++) {
        sum += play(round);
        arena = start;
    }
    return sum;
}
