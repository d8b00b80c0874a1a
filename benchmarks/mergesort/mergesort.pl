% Sorting with closures: merge-sorts 1000 integers in two orders, each given by a closure,
% as many times as the size says.
%@ args: 1

merged([], Right, _, Right).
merged([X|Xs], Right, InOrder, Merged) :- merged(Right, X, Xs, InOrder, Merged).

merged([], X, Xs, _, [X|Xs]).
merged([Y|Ys], X, Xs, InOrder, Merged) :-
    (   call(InOrder, X, Y)
    ->  Merged = [X|Rest],
        merged(Xs, [Y|Ys], InOrder, Rest)
    ;   Merged = [Y|Rest],
        merged(Ys, X, Xs, InOrder, Rest)
    ).

% Sorts the first Count items, and hands back the others.
sort_front(1, _, [Item|Rest], [Item], Rest) :- !.
sort_front(Count, InOrder, Items, Sorted, Rest) :-
    Half is Count // 2,
    Others is Count - Half,
    sort_front(Half, InOrder, Items, Left, Middle),
    sort_front(Others, InOrder, Middle, Right, Rest),
    merged(Left, Right, InOrder, Sorted).

numbers(0, _, []) :- !.
numbers(Count, Seed, [Seed|Rest]) :-
    Fewer is Count - 1,
    Next is (Seed * 1021 + 7) mod 2000003,
    numbers(Fewer, Next, Rest).

checksum([], Sum, Sum).
checksum([Head|Tail], Sum0, Sum) :- Sum1 is (Sum0 * 31 + Head) mod 65521, checksum(Tail, Sum1, Sum).

no_farther(Centre, X, Y) :- abs(X - Centre) =< abs(Y - Centre).

no_less(X, Y) :- X >= Y.

play(Round, Result) :-
    Centre is 1000 * (Round mod 2000),
    numbers(1000, Round, Numbers),
    sort_front(1000, no_farther(Centre), Numbers, ByDistance, _),
    sort_front(1000, no_less, ByDistance, Descending, _),
    checksum(ByDistance, 0, Sum),
    checksum(Descending, Sum, Result).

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
