// Takeuchi's function of 3N, 2N and N: nothing but calls and integer arithmetic.

#include "../bench.h"

static int tak(int x, int y, int z) {
    return x <= y ? z : tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

static long answer(int n) {
    return tak(3 * n, 2 * n, n);
}
