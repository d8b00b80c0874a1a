% A puzzle for logic variables: counts the rows that hold each number up to N twice, with
% as many places between the two as the number says (Langford's problem).
% Languages without logic variables fill an array and undo their moves.
%@ args: 7

% Slides two fingers along the row, until the places under both can be the number.
place([Number|_], [Number|_], Number).
place([_|Firsts], [_|Seconds], Number) :- place(Firsts, Seconds, Number).

after(0, List, List) :- !.
after(Count, [_|Tail], Rest) :- Left is Count - 1, after(Left, Tail, Rest).

fill(0, _) :- !.
fill(Number, Row) :-
    Gap is Number + 1,
    after(Gap, Row, Seconds),
    place(Row, Seconds, Number),
    Next is Number - 1,
    fill(Next, Row).

answer(N, Count) :- Length is 2 * N, length(Row, Length), findall(found, fill(N, Row), Found), length(Found, Count).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
