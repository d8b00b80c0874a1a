% Floating point in a tight loop: counts the steps to draw the Mandelbrot set on a square
% grid whose side is the size.
%@ args: 20

escape(Re, Im, X, Y, Steps0, Steps) :-
    Steps0 < 200,
    X * X + Y * Y =< 4.0,
    !,
    X1 is X * X - Y * Y + Re,
    Y1 is 2.0 * X * Y + Im,
    Steps1 is Steps0 + 1,
    escape(Re, Im, X1, Y1, Steps1, Steps).
escape(_, _, _, _, Steps, Steps).

row(0, _, _, Sum, Sum) :- !.
row(Column, Im, Side, Sum0, Sum) :-
    Re is 2.5 * Column / Side - 2.0,
    escape(Re, Im, 0.0, 0.0, 0, Steps),
    Sum1 is Sum0 + Steps,
    Next is Column - 1,
    row(Next, Im, Side, Sum1, Sum).

answer(Side, Sum) :-
    findall(Steps, (between(1, Side, Row), Im is 2.5 * Row / Side - 1.25, row(Side, Im, Side, 0, Steps)), Rows),
    sum_list(Rows, Sum).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
