% Closures and grammar rules.
:- include('both.inc').

add(N, X, Y) :- Y is X + N.
by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

digits([D|Ds]) --> [D], { code_type(D, digit) }, !, digits(Ds).
digits([]) --> [].

peek(X), [X] --> [X].

closures :-
    both(A, maplist(add(10), [1, 2], A)),
    both(B, maplist(maplist(add(1)), [[1], [2, 3]], B)),
    both(C, foldl(add, [1, 2, 3], 0, C)),
    both(D-E, partition(<(1), [1, 2, 3], D, E)),
    both(F, predsort(by_length, [ccc, a, bb, dd], F)),
    both(G, maplist([X, Y]>>(Y is X * X), [2, 3], G)).

grammars :-
    both(A-B, phrase(digits(A), "12x", B)),
    both(C-D, phrase(( peek(C), \+ [b], [_] ), [a, b], D)),
    both(x, phrase(digits(_), foo)).

:- initialization(( closures, grammars )).
