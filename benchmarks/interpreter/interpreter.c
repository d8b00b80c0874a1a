// An application: scans, parses and evaluates a program in a small functional language, as
// many times as the size says.

#include "../bench.h"

static const char source[] =
    "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in "
    "let rec upto low = fun high -> if high < low then nil else low : upto (low + 1) high in "
    "let rec map f = fun list -> if empty list then nil else f (head list) : map f (tail list) in "
    "let rec fold f = fun sum -> fun list -> if empty list then sum else fold f (f sum (head list)) (tail list) in "
    "let rec insert x = fun list -> if empty list then x : nil else "
    "  if x < head list then x : list else head list : insert x (tail list) in "
    "let sort = fold (fun sorted -> fun x -> insert x sorted) nil in "
    "let scramble = fun x -> (x * 7919 + round) % 1009 in "
    "let digest = fold (fun sum -> fun x -> (sum * 31 + x) % 65521) 0 in "
    "digest (sort (map scramble (upto 1 30))) + (if round % 2 = 0 then fib 11 else fib 12) ";

static _Noreturn void stop(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

// Scanning

typedef struct Token {
    enum { NUMBER, WORD, SIGN, ARROW, END } kind;
    int value;
    const char *word;
    struct Token *next;
} Token;

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return c >= 'a' && c <= 'z'; }

static Token *scan(const char *text) {
    while (*text && *text <= ' ') text++;
    Token *token = NEW(Token, END);
    if (!*text) return token;
    if (text[0] == '-' && text[1] == '>') {
        token->kind = ARROW;
        text += 2;
    } else if (is_digit(*text)) {
        token->kind = NUMBER;
        while (is_digit(*text)) token->value = token->value * 10 + *text++ - '0';
    } else if (is_letter(*text)) {
        size_t length = 1;
        while (is_letter(text[length])) length++;
        char *word = memcpy(allocate(length + 1), text, length);
        word[length] = 0;
        *token = (Token){WORD, 0, word};
        text += length;
    } else {
        *token = (Token){SIGN, *text++};
    }
    token->next = scan(text);
    return token;
}

// Parsing

typedef struct Expr {
    enum { LITERAL, EMPTY_LIST, VARIABLE, LAMBDA, APPLY, OPERATION, FIRST, REST, IS_EMPTY, CHOICE, LET, LET_REC } kind;
    int value;
    const struct Expr *a, *b, *c;
    const char *name, *parameter;
} Expr;

static Token *next;

static Token *take(void) {
    Token *token = next;
    if (token->kind == END) stop("unexpected end");
    next = token->next;
    return token;
}

static bool is_word(const char *word) { return next->kind == WORD && !strcmp(next->word, word); }
static bool take_word(const char *word) { return is_word(word) && take(); }
static bool take_sign(char sign) { return next->kind == SIGN && next->value == sign && take(); }

static void expect(bool found) {
    if (!found) stop("unexpected token");
}

static const char *take_name(void) {
    expect(next->kind == WORD);
    return take()->word;
}

static const Expr *expression(void);

// Null if none comes next.
static const Expr *operand(void) {
    if (next->kind == NUMBER) return NEW(Expr, LITERAL, take()->value);
    if (take_sign('(')) {
        const Expr *inner = expression();
        expect(take_sign(')'));
        return inner;
    }
    if (next->kind != WORD || is_word("in") || is_word("then") || is_word("else")) return NULL;
    if (take_word("nil")) return NEW(Expr, EMPTY_LIST);
    int kind = take_word("head") ? FIRST : take_word("tail") ? REST : take_word("empty") ? IS_EMPTY : VARIABLE;
    if (kind == VARIABLE) return NEW(Expr, VARIABLE, .name = take_name());
    const Expr *list = operand();
    expect(list);
    return NEW(Expr, kind, 0, list);
}

static int level(const Token *token) {
    switch (token->kind == SIGN ? token->value : 0) {
    case '<': case '=': return 1;
    case ':': return 2;
    case '+': case '-': return 3;
    case '*': case '%': return 4;
    default: return 0;
    }
}

// Operators whose level is at least `lowest`.
static const Expr *infix(int lowest) {
    const Expr *left = operand();
    expect(left);
    for (const Expr *argument; (argument = operand());) left = NEW(Expr, APPLY, 0, left, argument);
    while (level(next) >= lowest) {
        Token *sign = take();
        left = NEW(Expr, OPERATION, sign->value, left, infix(level(sign) + (sign->value != ':')));
    }
    return left;
}

static const Expr *expression(void) {
    Expr expr = {};
    if (take_word("let")) {
        expr.kind = take_word("rec") ? LET_REC : LET;
        expr.name = take_name();
        if (expr.kind == LET_REC) expr.parameter = take_name();
        expect(take_sign('='));
        expr.a = expression();
        expect(take_word("in"));
        expr.b = expression();
    } else if (take_word("fun")) {
        expr.kind = LAMBDA;
        expr.parameter = take_name();
        expect(take()->kind == ARROW);
        expr.a = expression();
    } else if (take_word("if")) {
        expr.kind = CHOICE;
        expr.a = expression();
        expect(take_word("then"));
        expr.b = expression();
        expect(take_word("else"));
        expr.c = expression();
    } else {
        return infix(1);
    }
    return memcpy(allocate(sizeof expr), &expr, sizeof expr);
}

// Evaluation

typedef struct {
    enum { INT, NIL, CONS, CLOSURE } kind;
    int value;
    const void *cell;
} Datum;

typedef struct Scope {
    const char *name;
    Datum value;
    const struct Scope *outer;
} Scope;

typedef struct {
    Datum head, tail;
} Cons;

typedef struct {
    const Expr *function;
    const Scope *scope;
} Closure;

static int to_int(Datum datum) {
    if (datum.kind != INT) stop("not a number");
    return datum.value;
}

static const Cons *to_cons(Datum datum) {
    if (datum.kind != CONS) stop("not a list with items");
    return datum.cell;
}

static Datum operate(int sign, Datum a, Datum b) {
    switch (sign) {
    case ':': return (Datum){CONS, 0, NEW(Cons, a, b)};
    case '+': return (Datum){INT, to_int(a) + to_int(b)};
    case '-': return (Datum){INT, to_int(a) - to_int(b)};
    case '*': return (Datum){INT, to_int(a) * to_int(b)};
    case '%': return (Datum){INT, to_int(a) % to_int(b)};
    case '<': return (Datum){INT, to_int(a) < to_int(b)};
    default: return (Datum){INT, to_int(a) == to_int(b)};
    }
}

static Datum evaluate(const Expr *expr, const Scope *scope) {
    switch (expr->kind) {
    case LITERAL: return (Datum){INT, expr->value};
    case EMPTY_LIST: return (Datum){NIL};
    case VARIABLE:
        for (; scope; scope = scope->outer)
            if (!strcmp(scope->name, expr->name)) return scope->value;
        stop("unbound variable");
    case LAMBDA: return (Datum){CLOSURE, 0, NEW(Closure, expr, scope)};
    case APPLY: {
        Datum callee = evaluate(expr->a, scope), argument = evaluate(expr->b, scope);
        if (callee.kind != CLOSURE) stop("not a function");
        const Closure *closure = callee.cell;
        const Expr *function = closure->function;
        scope = closure->scope;
        if (function->kind == LET_REC) scope = NEW(Scope, function->name, callee, scope);
        return evaluate(function->a, NEW(Scope, function->parameter, argument, scope));
    }
    case OPERATION: return operate(expr->value, evaluate(expr->a, scope), evaluate(expr->b, scope));
    case FIRST: return to_cons(evaluate(expr->a, scope))->head;
    case REST: return to_cons(evaluate(expr->a, scope))->tail;
    case IS_EMPTY: return (Datum){INT, evaluate(expr->a, scope).kind == NIL};
    case CHOICE: return evaluate(to_int(evaluate(expr->a, scope)) ? expr->b : expr->c, scope);
    case LET: return evaluate(expr->b, NEW(Scope, expr->name, evaluate(expr->a, scope), scope));
    case LET_REC: {
        Datum closure = {CLOSURE, 0, NEW(Closure, expr, scope)};
        return evaluate(expr->b, NEW(Scope, expr->name, closure, scope));
    }
    }
}

static int play(int round) {
    next = scan(source);
    return to_int(evaluate(expression(), &(Scope){"round", {INT, round}}));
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
