// A large live heap: puts as many keys as the size says into a persistent red-black tree,
// and then looks up as many others.

#include "../bench.h"

// Without a collector, a persistent tree would only pile up garbage; this one changes in place.
typedef struct Tree {
    bool red;
    int key;
    struct Tree *child[2];
} Tree;

static bool is_red(const Tree *tree) { return tree && tree->red; }

// Lifts the child on one side above its parent.
static Tree *rotate(Tree *parent, int side) {
    Tree *child = parent->child[side];
    parent->child[side] = child->child[!side];
    child->child[!side] = parent;
    return child;
}

static Tree *insert(Tree *tree, int key) {
    if (!tree) return NEW(Tree, true, key);
    if (key == tree->key) return tree;
    int side = key > tree->key;
    Tree *child = tree->child[side] = insert(tree->child[side], key);
    if (tree->red || !child->red) return tree;
    if (is_red(child->child[!side])) tree->child[side] = rotate(child, !side);
    else if (!is_red(child->child[side])) return tree;
    tree = rotate(tree, side);
    tree->child[side]->red = false;
    return tree;
}

static bool contains(const Tree *tree, int wanted) {
    while (tree && tree->key != wanted) tree = tree->child[wanted > tree->key];
    return tree;
}

static int next(int key) { return (key * 1021 + 7) % 2000003; }

static long answer(int size) {
    Tree *tree = NULL;
    for (int count = size, key = 1; count > 0; count--, key = next(key)) {
        tree = insert(tree, key);
        tree->red = false;
    }
    int hits = 0;
    for (int count = size, key = 1; count > 0; count--, key = next(key)) hits += contains(tree, key + count % 2);
    return hits;
}
