% Floating point in records: moves six bodies under gravity for 100 steps, as many times
% as the size says.
%@ args: 2

start(0, _, []) :- !.
start(Index, Round, [body(X, Y, 0.0, VY, Mass)|Bodies]) :-
    X is 1.0 * Index,
    Y is 0.125 * (Round mod 16),
    VY is 1.0 / Index,
    Mass is 0.5 * Index,
    Next is Index - 1,
    start(Next, Round, Bodies).

pull([], X0, Y0, VX, VY, Mass, body(X, Y, VX, VY, Mass)) :- X is X0 + 0.01 * VX, Y is Y0 + 0.01 * VY.
pull([body(OtherX, OtherY, _, _, OtherMass)|Others], X, Y, VX0, VY0, Mass, Body) :-
    DX is OtherX - X,
    DY is OtherY - Y,
    Square is DX * DX + DY * DY + 0.25,
    Force is 0.01 * OtherMass / (Square * sqrt(Square)),
    VX is VX0 + DX * Force,
    VY is VY0 + DY * Force,
    pull(Others, X, Y, VX, VY, Mass, Body).

step([], _, []).
step([body(X, Y, VX, VY, Mass)|Bodies], All, [Moved|Rest]) :-
    pull(All, X, Y, VX, VY, Mass, Moved),
    step(Bodies, All, Rest).

simulate(0, Bodies, Bodies) :- !.
simulate(Steps, Bodies, Final) :- step(Bodies, Bodies, Moved), Left is Steps - 1, simulate(Left, Moved, Final).

checksum([], Sum, Sum).
checksum([body(X, Y, _, _, _)|Bodies], Sum0, Sum) :-
    Sum1 is Sum0 + truncate(1000.0 * (X + Y)),
    checksum(Bodies, Sum1, Sum).

play(Round, Result) :- start(6, Round, Bodies), simulate(100, Bodies, Final), checksum(Final, 0, Result).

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
