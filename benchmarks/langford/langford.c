// A puzzle for logic variables: counts the rows that hold each number up to N twice, with
// as many places between the two as the number says (Langford's problem).
// Languages without logic variables fill an array and undo their moves.

#include "../bench.h"

static int fill(int *row, int length, int number) {
    if (number == 0) return 1;
    int count = 0;
    for (int first = 0, second = number + 1; second < length; first++, second++) {
        if (row[first] || row[second]) continue;
        row[first] = row[second] = number;
        count += fill(row, length, number - 1);
        row[first] = row[second] = 0;
    }
    return count;
}

static long answer(int n) {
    return fill(calloc(2 * n, sizeof(int)), 2 * n, n);
}
