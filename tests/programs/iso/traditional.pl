% Edinburgh and GNU Prolog's own built-ins and declarations.

:- mode twice(?, +).
:- public twice/2.

% The mode is wrong, which must not matter.
twice(N, Double) :- Double is 2 * N.

show(Term) :- \+ \+ ( numbervars(Term, 0, _), writeq(Term), nl ).

files :-
    tell('notes.txt'), write('one. x'), put(0'y), told,
    see('notes.txt'), read(Term), get(X), get0(Y), get0(End), seen, show([Term, X, Y, End]).

records :-
    recordz(k(1), second), recorda(k(2), first, Reference), findall(T, recorded(k(_), T), Both),
    erase(Reference), findall(T, recorded(k(_), T), Rest), show(Both-Rest),
    g_read(unset, Zero), g_assign(n, 4), g_inc(n), g_read(n, Five), gensym(g, A), gensym(g, B), show([Zero, Five, A, B]),
    % Asserting defines a procedure, also under a name that the library has.
    assertz(list(mine)), list(Own), show(Own),
    twice(2, Four), clause(twice(_, _), Body), show(Four-Body),
    set_seed(1), Drawn is random(1000000), set_seed(1), Drawn =:= random(1000000).

:- initialization((files, records)).
