// Binary trees: builds and walks many short-lived trees of each depth up to the size,
// while one of the greatest depth stays alive.

#include "../bench.h"

typedef struct Tree {
    struct Tree *left, *right;
    int label;
} Tree;

static Tree *make(int depth, int label) {
    if (depth == 0) return NULL;
    return NEW(Tree, make(depth - 1, label + 1), make(depth - 1, label + 2), label);
}

static int count_odd(const Tree *tree) {
    return tree ? count_odd(tree->left) + tree->label % 2 + count_odd(tree->right) : 0;
}

static long answer(int depth) {
    Tree *long_lived = make(depth, 0);
    char *start = arena;
    int sum = 0;
    for (int count = 16; depth >= 4; depth -= 2, count *= 4)
        for (int label = count; label > 0; label--) {
            sum += count_odd(make(depth, label));
            arena = start;
        }
    return sum + count_odd(long_lived);
}
