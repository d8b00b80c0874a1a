// List processing: sums the primes up to about 3000 by filtering a list, as many times
// as the size says.

#include "../bench.h"

static List *without_multiples(List *list, int prime) {
    List *result, **hole = &result;
    for (; list; list = list->tail) {
        if (list->head % prime == 0) continue;
        *hole = NEW(List, list->head, NULL);
        hole = &(*hole)->tail;
    }
    *hole = NULL;
    return result;
}

static int play(int round) {
    int sum = 0;
    for (List *list = range(2, 3000 + round % 100); list; list = without_multiples(list->tail, list->head))
        sum += list->head;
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
