// Floating point in records: moves six bodies under gravity for 100 steps, as many times
// as the size says.

#include "../bench.h"

#include <math.h>

enum { BODIES = 6 };

typedef struct {
    double x, y, vx, vy, mass;
} Body;

static void step(Body *bodies) {
    for (Body *body = bodies; body < bodies + BODIES; body++)
        for (Body *other = bodies; other < bodies + BODIES; other++) {
            double dx = other->x - body->x, dy = other->y - body->y;
            double square = dx * dx + dy * dy + 0.25;
            double force = 0.01 * other->mass / (square * sqrt(square));
            body->vx += dx * force;
            body->vy += dy * force;
        }
    for (Body *body = bodies; body < bodies + BODIES; body++) {
        body->x += 0.01 * body->vx;
        body->y += 0.01 * body->vy;
    }
}

static int play(int round) {
    Body bodies[BODIES];
    for (int i = 0; i < BODIES; i++) {
        double index = BODIES - i;
        bodies[i] = (Body){index, 0.125 * (round % 16), 0.0, 1.0 / index, 0.5 * index};
    }
    for (int steps = 0; steps < 100; steps++) step(bodies);
    int sum = 0;
    for (int i = 0; i < BODIES; i++) sum += (int)(1000.0 * (bodies[i].x + bodies[i].y));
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
