// Counts the ways to place N queens, by backtracking over the rows still free.

#include "../bench.h"

static bool is_safe(const List *placed, int row) {
    for (int distance = 1; placed; placed = placed->tail, distance++)
        if (row == placed->head + distance || row == placed->head - distance) return false;
    return true;
}

static int place(List *free, List *placed) {
    if (!free) return 1;
    int count = 0;
    for (List **link = &free; *link; link = &(*link)->tail) {
        List *cell = *link;
        if (!is_safe(placed, cell->head)) continue;
        *link = cell->tail;
        count += place(free, &(List){cell->head, placed});
        *link = cell;
    }
    return count;
}

static long answer(int n) {
    return place(range(1, n), NULL);
}
