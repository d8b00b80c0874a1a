// Fact tables: asserts four edges for each of N nodes, counts some paths of three edges,
// retracts the edges of every third node, and counts again.

#include "../bench.h"

// The nodes are small integers, so an array of lists is the whole index.
static int count_paths(List **edges, int nodes) {
    int paths = 0;
    for (int a = 0; a < nodes; a++)
        for (List *b = edges[a]; b; b = b->tail)
            for (List *c = edges[b->head]; c; c = c->tail)
                for (List *d = edges[c->head]; d; d = d->tail) paths += (a + d->head) % 7 == 0;
    return paths;
}

static long answer(int nodes) {
    List **edges = calloc(nodes, sizeof(List *));
    for (int from = 0; from < nodes; from++)
        for (int k = 1; k <= 4; k++) edges[from] = NEW(List, (from * (30 * k + 1) + k) % nodes, edges[from]);
    int before = count_paths(edges, nodes);
    for (int from = 0; from < nodes; from += 3) edges[from] = NULL;
    return before + count_paths(edges, nodes);
}
