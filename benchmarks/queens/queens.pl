% Counts the ways to place N queens, by backtracking over the rows still free.
%@ args: 6

range(Low, High, []) :- Low > High, !.
range(Low, High, [Low|Rest]) :- Next is Low + 1, range(Next, High, Rest).

pick([Item|Rest], Item, Rest).
pick([Head|Tail], Item, [Head|Rest]) :- pick(Tail, Item, Rest).

is_safe([], _, _).
is_safe([Other|Placed], Row, Distance) :-
    Row =\= Other + Distance,
    Row =\= Other - Distance,
    Next is Distance + 1,
    is_safe(Placed, Row, Next).

place([], _).
place(Free, Placed) :- pick(Free, Row, Rest), is_safe(Placed, Row, 1), place(Rest, [Row|Placed]).

answer(N, Count) :- range(1, N, Free), findall(found, place(Free, []), Found), length(Found, Count).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
