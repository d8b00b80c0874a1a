% The towers of Hanoi, in ISO Prolog: a grammar describes the list of moves.

:- initialization(main).

moves(0, _, _, _) --> !.
moves(Discs, From, To, Spare) -->
    { Above is Discs - 1 },
    moves(Above, From, Spare, To),
    [From-To],
    moves(Above, Spare, To, From).

main :-
    phrase(moves(3, left, right, middle), Moves),
    forall(member(From-To, Moves), format("~a to ~a~n", [From, To])).
