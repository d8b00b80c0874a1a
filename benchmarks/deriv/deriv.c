// Symbolic derivation: takes the fourth derivative of a formula, simplifying on the way,
// as many times as the size says.

#include "../bench.h"

typedef enum { X, NUM, ADD, SUB, MUL, OVER, POWER, LOG } Kind;

typedef const struct Node *Expr;

typedef struct Node {
    Kind kind;
    int n;
    Expr u, v;
} Node;

static const Node x = {X}, zero = {NUM, 0}, one = {NUM, 1};

static Expr num(int n) { return NEW(Node, NUM, n); }
static Expr power(Expr u, int n) { return NEW(Node, POWER, n, u); }
static Expr op(Kind kind, Expr u, Expr v) { return NEW(Node, kind, 0, u, v); }
static bool is(Expr e, int n) { return e->kind == NUM && e->n == n; }

static Expr sum(Expr a, Expr b) {
    if (is(a, 0)) return b;
    if (is(b, 0)) return a;
    if (a->kind == NUM && b->kind == NUM) return num(a->n + b->n);
    return op(ADD, a, b);
}

static Expr product(Expr a, Expr b) {
    if (a->kind == NUM && b->kind == NUM) return num(a->n * b->n);
    if (is(a, 0) || is(b, 0)) return &zero;
    if (is(a, 1)) return b;
    if (is(b, 1)) return a;
    return op(MUL, a, b);
}

static Expr d(Expr e) {
    Expr u = e->u, v = e->v;
    switch (e->kind) {
    case X: return &one;
    case NUM: return &zero;
    case ADD: return sum(d(u), d(v));
    case SUB: return op(SUB, d(u), d(v));
    case MUL: return sum(product(d(u), v), product(u, d(v)));
    case OVER: return op(OVER, op(SUB, product(d(u), v), product(u, d(v))), power(v, 2));
    case POWER: return product(product(num(e->n), power(u, e->n - 1)), d(u));
    case LOG: return op(OVER, d(u), u);
    }
}

static int size(Expr e) {
    switch (e->kind) {
    case X: case NUM: return 1;
    case POWER: case LOG: return 1 + size(e->u);
    default: return 1 + size(e->u) + size(e->v);
    }
}

static int play(int round) {
    Expr k = num(round % 7);
    Expr top = op(MUL, op(ADD, power(&x, 3), op(MUL, k, &x)), op(LOG, op(ADD, &x, k), NULL));
    return size(d(d(d(d(op(OVER, top, op(SUB, op(MUL, &x, &x), k)))))));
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
