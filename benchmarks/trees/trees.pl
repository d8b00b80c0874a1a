% Binary trees: builds and walks many short-lived trees of each depth up to the size,
% while one of the greatest depth stays alive.
%@ args: 6

make(0, _, leaf) :- !.
make(Depth, Label, node(Left, Label, Right)) :-
    Below is Depth - 1,
    LeftLabel is Label + 1, make(Below, LeftLabel, Left),
    RightLabel is Label + 2, make(Below, RightLabel, Right).

count_odd(leaf, Sum, Sum).
count_odd(node(Left, Label, Right), Sum0, Sum) :-
    count_odd(Left, Sum0, Sum1),
    Sum2 is Sum1 + Label mod 2,
    count_odd(Right, Sum2, Sum).

sweep(Depth, _, 0) :- Depth < 4, !.
sweep(Depth, Count, Sum) :-
    findall(Odd, (between(1, Count, Label), make(Depth, Label, Tree), count_odd(Tree, 0, Odd)), Odds),
    sum_list(Odds, Here),
    Shallower is Depth - 2,
    More is Count * 4,
    sweep(Shallower, More, Rest),
    Sum is Here + Rest.

answer(Depth, Answer) :- make(Depth, 0, LongLived), sweep(Depth, 16, Sum), count_odd(LongLived, Sum, Answer).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
