// Calls on objects: sends 100 signals through a pipeline of 100 stages of four classes, as
// many times as the size says. ISO Prolog has no objects, and chooses clauses by functor.

#include "../bench.h"

typedef struct Stage {
    int (*apply)(const struct Stage *self, int signal);
    int parameter;
    const struct Stage *left, *right;
} Stage;

static int shift(const Stage *self, int signal) { return signal + self->parameter; }
static int amplify(const Stage *self, int signal) { return signal * self->parameter % 65521; }
static int reflect(const Stage *self, int signal) { return abs(signal - self->parameter); }

static int mix(const Stage *self, int signal) {
    return self->left->apply(self->left, signal) + self->right->apply(self->right, signal);
}

static Stage *stage(int kind, int seed) {
    switch (kind) {
    case 0: return NEW(Stage, shift, seed);
    case 1: return NEW(Stage, amplify, seed % 50 + 2);
    case 2: return NEW(Stage, reflect, seed * 100);
    default: return NEW(Stage, mix, 0, stage(1, seed), stage(1, seed + 1));
    }
}

static int play(int round) {
    Stage *pipeline[100];
    for (int count = 100; count > 0; count--) {
        int seed = (count * count + round) % 101;
        pipeline[100 - count] = stage(seed % 4, seed);
    }
    int sum = 0;
    for (int input = 100; input > 0; input--) {
        int signal = input;
        for (int i = 0; i < 100; i++) signal = pipeline[i]->apply(pipeline[i], signal);
        sum += signal;
    }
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
