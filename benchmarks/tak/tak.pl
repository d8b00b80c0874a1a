% Takeuchi's function of 3N, 2N and N: nothing but calls and integer arithmetic.
%@ args: 6

tak(X, Y, Z, Result) :- X =< Y, !, Result = Z.
tak(X, Y, Z, Result) :-
    X1 is X - 1, tak(X1, Y, Z, A),
    Y1 is Y - 1, tak(Y1, Z, X, B),
    Z1 is Z - 1, tak(Z1, X, Y, C),
    tak(A, B, C, Result).

answer(N, Result) :- X is 3 * N, Y is 2 * N, tak(X, Y, N, Result).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
