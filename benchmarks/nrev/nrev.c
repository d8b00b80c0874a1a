// Naive reverse of a list of 200 integers, as many times as the size says.

#include "../bench.h"

static List *append(List *front, List *back) {
    List *result, **hole = &result;
    for (; front; front = front->tail) {
        List *cell = allocate(sizeof(List));
        cell->head = front->head;
        *hole = cell;
        hole = &cell->tail;
    }
    *hole = back;
    return result;
}

static List *reverse(List *list) {
    if (!list) return NULL;
    List *front = reverse(list->tail);
    return append(front, NEW(List, list->head, NULL));
}

static int play(int round) {
    int sum = 0;
    for (List *list = reverse(range(round, round + 199)); list; list = list->tail)
        sum = (sum * 31 + list->head) % 65521;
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
