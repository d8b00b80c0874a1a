% Naive reverse of a list of 200 integers, as many times as the size says.
%@ args: 3

range(Low, High, []) :- Low > High, !.
range(Low, High, [Low|Rest]) :- Next is Low + 1, range(Next, High, Rest).

app([], Back, Back).
app([Head|Tail], Back, [Head|Rest]) :- app(Tail, Back, Rest).

nrev([], []).
nrev([Head|Tail], Reversed) :- nrev(Tail, Front), app(Front, [Head], Reversed).

checksum([], Sum, Sum).
checksum([Head|Tail], Sum0, Sum) :- Sum1 is (Sum0 * 31 + Head) mod 65521, checksum(Tail, Sum1, Sum).

play(Round, Result) :-
    High is Round + 199,
    range(Round, High, List),
    nrev(List, Reversed),
    checksum(Reversed, 0, Result).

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
