% Symbolic derivation: takes the fourth derivative of a formula, simplifying on the way,
% as many times as the size says.
%@ args: 3

sum(0, B, B) :- !.
sum(A, 0, A) :- !.
sum(M, N, Sum) :- integer(M), integer(N), !, Sum is M + N.
sum(A, B, A + B).

product(M, N, Product) :- integer(M), integer(N), !, Product is M * N.
product(0, _, 0) :- !.
product(_, 0, 0) :- !.
product(1, B, B) :- !.
product(A, 1, A) :- !.
product(A, B, A * B).

d(x, 1) :- !.
d(U + V, D) :- !, d(U, DU), d(V, DV), sum(DU, DV, D).
d(U - V, DU - DV) :- !, d(U, DU), d(V, DV).
d(U * V, D) :- !, d(U, DU), d(V, DV), product(DU, V, A), product(U, DV, B), sum(A, B, D).
d(U / V, (A - B) / V ^ 2) :- !, d(U, DU), d(V, DV), product(DU, V, A), product(U, DV, B).
d(U ^ N, D) :- !, M is N - 1, product(N, U ^ M, Outer), d(U, DU), product(Outer, DU, D).
d(log(U), DU / U) :- !, d(U, DU).
d(_, 0).

size(U + V, S0, S) :- !, S1 is S0 + 1, size(U, S1, S2), size(V, S2, S).
size(U - V, S0, S) :- !, S1 is S0 + 1, size(U, S1, S2), size(V, S2, S).
size(U * V, S0, S) :- !, S1 is S0 + 1, size(U, S1, S2), size(V, S2, S).
size(U / V, S0, S) :- !, S1 is S0 + 1, size(U, S1, S2), size(V, S2, S).
size(U ^ _, S0, S) :- !, S1 is S0 + 1, size(U, S1, S).
size(log(U), S0, S) :- !, S1 is S0 + 1, size(U, S1, S).
size(_, S0, S) :- S is S0 + 1.

play(Round, Size) :-
    K is Round mod 7,
    d((x ^ 3 + K * x) * log(x + K) / (x * x - K), D1),
    d(D1, D2),
    d(D2, D3),
    d(D3, D4),
    size(D4, 0, Size).

answer(Rounds, Sum) :-
    findall(Result, (between(1, Rounds, Round), play(Round, Result)), Results),
    sum_list(Results, Sum).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
