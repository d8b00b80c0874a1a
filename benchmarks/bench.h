// What the C programs share: `main`, and an arena, which is as cheap as allocation can be.

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define ARENA_BYTES ((size_t)1 << 32)

// The next free byte. A program frees what it made since some moment by setting this back.
static char *arena;

static inline void *allocate(size_t bytes) {
    void *cell = arena;
    arena += (bytes + 7) & ~(size_t)7;
    return cell;
}

#define NEW(Type, ...) ({ Type value_ = {__VA_ARGS__}; Type *cell_ = allocate(sizeof value_); *cell_ = value_; cell_; })

typedef struct List {
    int head;
    struct List *tail;
} List;

// The integers from `low` to `high`.
static inline List *range(int low, int high) {
    List *list = NULL;
    for (int i = high; i >= low; i--) list = NEW(List, i, list);
    return list;
}

static long answer(int size);

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    arena = mmap(NULL, ARENA_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (arena == MAP_FAILED) return 1;
    printf("%ld\n", answer(atoi(argv[1])));
}
