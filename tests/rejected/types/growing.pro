implement main
    open core, stdio

class predicates
    doubling : ().
clauses
    doubling() :-
        A = tuple(1, 1, 1, 1), B = tuple(A, A, A, A), C = tuple(B, B, B, B), D = tuple(C, C, C, C),
        E = tuple(D, D, D, D), F = tuple(E, E, E, E), G = tuple(F, F, F, F), write(G).

    run() :- doubling().

end implement main

goal
    console::runUtf8(main::run).
