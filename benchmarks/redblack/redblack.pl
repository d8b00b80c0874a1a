% A large live heap: puts as many keys as the size says into a persistent red-black tree,
% and then looks up as many others.
%@ args: 300

balance_left(black, node(red, node(red, A, X, B), Y, C), Z, D, Tree) :- !, balanced(A, X, B, Y, C, Z, D, Tree).
balance_left(black, node(red, A, X, node(red, B, Y, C)), Z, D, Tree) :- !, balanced(A, X, B, Y, C, Z, D, Tree).
balance_left(Colour, Left, Key, Right, node(Colour, Left, Key, Right)).

balance_right(black, A, X, node(red, node(red, B, Y, C), Z, D), Tree) :- !, balanced(A, X, B, Y, C, Z, D, Tree).
balance_right(black, A, X, node(red, B, Y, node(red, C, Z, D)), Tree) :- !, balanced(A, X, B, Y, C, Z, D, Tree).
balance_right(Colour, Left, Key, Right, node(Colour, Left, Key, Right)).

balanced(A, X, B, Y, C, Z, D, node(red, node(black, A, X, B), Y, node(black, C, Z, D))).

insert(leaf, New, node(red, leaf, New, leaf)).
insert(node(Colour, Left, Key, Right), New, Tree) :-
    (   New < Key
    ->  insert(Left, New, Larger),
        balance_left(Colour, Larger, Key, Right, Tree)
    ;   New > Key
    ->  insert(Right, New, Larger),
        balance_right(Colour, Left, Key, Larger, Tree)
    ;   Tree = node(Colour, Left, Key, Right)
    ).

contains(node(_, Left, Key, Right), Wanted) :-
    (   Wanted < Key
    ->  contains(Left, Wanted)
    ;   Wanted > Key
    ->  contains(Right, Wanted)
    ;   true
    ).

next(Key, Next) :- Next is (Key * 1021 + 7) mod 2000003.

grow(0, _, Tree, Tree) :- !.
grow(Count, New, Tree0, Tree) :-
    insert(Tree0, New, node(_, Left, Key, Right)),
    next(New, Next),
    Fewer is Count - 1,
    grow(Fewer, Next, node(black, Left, Key, Right), Tree).

hits(0, _, _, Hits, Hits) :- !.
hits(Count, Key, Tree, Hits0, Hits) :-
    Wanted is Key + Count mod 2,
    (   contains(Tree, Wanted)
    ->  Hits1 is Hits0 + 1
    ;   Hits1 = Hits0
    ),
    next(Key, Next),
    Fewer is Count - 1,
    hits(Fewer, Next, Tree, Hits1, Hits).

answer(Count, Hits) :- grow(Count, 1, leaf, Tree), hits(Count, 1, Tree, 0, Hits).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
