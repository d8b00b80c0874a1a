// Sorting with closures: merge-sorts 1000 integers in two orders, each given by a closure,
// as many times as the size says.

#include "../bench.h"

typedef bool InOrder(const void *context, int x, int y);

static List *merge(InOrder *in_order, const void *context, List *left, List *right) {
    List *result, **hole = &result;
    while (left && right) {
        List **first = in_order(context, left->head, right->head) ? &left : &right;
        *hole = NEW(List, (*first)->head, NULL);
        hole = &(*hole)->tail;
        *first = (*first)->tail;
    }
    *hole = left ? left : right;
    return result;
}

// Sorts the first `count` items, and leaves the others in `items`.
static List *sort_front(InOrder *in_order, const void *context, int count, List **items) {
    if (count == 1) {
        List *first = *items;
        *items = first->tail;
        return NEW(List, first->head, NULL);
    }
    List *left = sort_front(in_order, context, count / 2, items);
    List *right = sort_front(in_order, context, count - count / 2, items);
    return merge(in_order, context, left, right);
}

static List *numbers(int count, int seed) {
    return count ? NEW(List, seed, numbers(count - 1, (seed * 1021 + 7) % 2000003)) : NULL;
}

static int checksum(const List *list, int sum) {
    for (; list; list = list->tail) sum = (sum * 31 + list->head) % 65521;
    return sum;
}

static bool no_farther(const void *context, int x, int y) {
    int centre = *(const int *)context;
    return abs(x - centre) <= abs(y - centre);
}

static bool no_less(const void *context, int x, int y) { return x >= y; }

static int play(int round) {
    int centre = 1000 * (round % 2000);
    List *by_distance = sort_front(no_farther, &centre, 1000, &(List *){numbers(1000, round)});
    List *descending = sort_front(no_less, NULL, 1000, &(List *){by_distance});
    return checksum(descending, checksum(by_distance, 0));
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
