% Cuts, conditions, catching and all-solutions predicates.
:- include('both.inc').

digit(1). digit(2). digit(3).

first(X) :- digit(X), !.
first(none).

late_cut(X, Y) :- digit(X), ( X >= 2, ! ; true ), digit(Y), Y =< X.
late_cut(never, never).

cut_in_then(X) :- digit(X), ( X =:= 2 -> ! ; true ).
cut_in_then(never).

cut_in_condition(X) :- ( digit(X), !, X > 1 -> true ; X = else ).
cut_in_condition(second).

max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).

sign(N, negative) :- N < 0.
sign(0, zero).
sign(N, positive) :- N > 0.

aliased(X, 1) :- X > 0.
aliased(X, -1) :- X =< 0.

undone(X, Y) :- ( X = f(Y), Y = 1, fail ; X = g(Y) ).

cuts :-
    both(A, first(A)),
    both(x, first(none)),
    both(B-C, late_cut(B, C)),
    both(D, cut_in_then(D)),
    both(E, cut_in_condition(E)),
    both(x, max(3, 1, 1)),
    both(F, ( digit(F), call(!) )),
    both(G, ( Cut = !, call(( digit(G), Cut )) )),
    both(H, call(( Late = !, digit(H), Late ))),
    both(I, ( digit(I), \+ ( !, fail ) )),
    both(x, call(( fail, 1 ))),
    both(x, call(_)).

branches :-
    both(A, ( member(N, [-2, 0, 0.0, 5]), sign(N, A) )),
    both(B, aliased(B, B)),
    both(x, sign(foo, _)),
    both(C-D, undone(C, D)),
    both(E-F, ( ( digit(E), E > 1 -> F = yes ; F = no ) )),
    both(G-H, ( digit(G) *-> H = yes ; H = no )),
    both(I, ( fail *-> I = yes ; I = no )),
    both(J, ( \+ \+ J = bound )),
    both(K, ( once(digit(K)) ; ignore(fail) )),
    both(x, forall(digit(L), L < 4)),
    both(M, call(call(digit), M)).

exceptions :-
    both(A, catch(( digit(A), A > 1, throw(found(A)) ), found(A), true)),
    both(B-C, catch(( B = bound, throw(f(B)) ), f(C), true)),
    both(D, ( catch(digit(D), _, D = wrong), D > 1, throw(after(D)) )),
    both(E, catch(( digit(E), ( E =:= 3 -> throw(again) ; true ) ), again, E = caught)),
    both(F, catch(catch(throw(outer), inner, F = inner), outer, F = outer)),
    both(G, ( catch(digit(G), _, true), ! )),
    both(x, throw(_)).

pair(1, a). pair(2, b). pair(3, a).

collecting :-
    both(A, findall(X-_, digit(X), A)),
    both(B, findall(X, digit(X), B, [end])),
    both(x, findall(X, digit(X), [_|foo])),
    both(K-C, bagof(X, pair(X, K), C)),
    both(D, setof(Y, X^pair(X, Y), D)),
    both(E, setof(Y-Xs, setof(X, pair(X, Y), Xs), E)),
    both(U-V-F, bagof(X, ( X = U ; X = V ; U = 1 ), F)),
    both(G, bagof(X, fail, G)),
    both(H, aggregate_all(max(X, Y), pair(X, Y), H)).

:- initialization(( cuts, branches, exceptions, collecting )).
