% Symbolic derivation: takes the fourth derivative of a formula, simplifying on the way,
% as many times as the size says.
%@ args: 3

implement main
    open core

domains
    expr = x; num(integer); add(expr, expr); sub(expr, expr); mul(expr, expr); over(expr, expr); power(expr, integer); log(expr).

class predicates
    sum : (expr, expr) -> expr.
clauses
    sum(num(0), B) = B :-
        !.
    sum(A, num(0)) = A :-
        !.
    sum(num(M), num(N)) = num(M + N) :-
        !.
    sum(A, B) = add(A, B).

class predicates
    product : (expr, expr) -> expr.
clauses
    product(num(M), num(N)) = num(M * N) :-
        !.
    product(num(0), _) = num(0) :-
        !.
    product(_, num(0)) = num(0) :-
        !.
    product(num(1), B) = B :-
        !.
    product(A, num(1)) = A :-
        !.
    product(A, B) = mul(A, B).

class predicates
    d : (expr) -> expr.
clauses
    d(x) = num(1).
    d(num(_)) = num(0).
    d(add(U, V)) = sum(d(U), d(V)).
    d(sub(U, V)) = sub(d(U), d(V)).
    d(mul(U, V)) = sum(product(d(U), V), product(U, d(V))).
    d(over(U, V)) = over(sub(product(d(U), V), product(U, d(V))), power(V, 2)).
    d(power(U, N)) = product(product(num(N), power(U, N - 1)), d(U)).
    d(log(U)) = over(d(U), U).

class predicates
    size : (expr) -> integer.
clauses
    size(x) = 1.
    size(num(_)) = 1.
    size(add(U, V)) = 1 + size(U) + size(V).
    size(sub(U, V)) = 1 + size(U) + size(V).
    size(mul(U, V)) = 1 + size(U) + size(V).
    size(over(U, V)) = 1 + size(U) + size(V).
    size(power(U, _)) = 1 + size(U).
    size(log(U)) = 1 + size(U).

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = size(d(d(d(d(Formula))))) :-
        K = num(Round mod 7),
        Formula = over(mul(add(power(x, 3), mul(K, x)), log(add(x, K))), sub(mul(x, x), K)).

class predicates
    answer : (integer Rounds) -> integer64.
clauses
    answer(Rounds) = total(Rounds, 0).

class predicates
    total : (integer Round, integer64 Sum) -> integer64.
clauses
    total(0, Sum) = Sum :-
        !.
    total(Round, Sum) = total(Round - 1, Sum + play(Round)).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
