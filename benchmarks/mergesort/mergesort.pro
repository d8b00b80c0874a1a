% Sorting with closures: merge-sorts 1000 integers in two orders, each given by a closure,
% as many times as the size says.
%@ args: 1

implement main
    open core

class predicates
    merge : (predicate_dt{A, A} InOrder, A*, A*) -> A*.
clauses
    merge(_, [], Right) = Right :-
        !.
    merge(_, Left, []) = Left :-
        !.
    merge(InOrder, [X | Xs], Right) = [X | merge(InOrder, Xs, Right)] :-
        Right = [Y | _],
        InOrder(X, Y),
        !.
    merge(InOrder, Left, [Y | Ys]) = [Y | merge(InOrder, Left, Ys)].

class predicates
    % Sorts the first Count items, and hands back the others.
    sortFront : (predicate_dt{A, A} InOrder, integer Count, A* Items, A* Rest [out]) -> A*.
clauses
    sortFront(_, 1, [Item | Rest], Rest) = [Item] :-
        !.
    sortFront(InOrder, Count, Items, Rest) = merge(InOrder, Left, Right) :-
        Half = Count div 2,
        Left = sortFront(InOrder, Half, Items, Middle),
        Right = sortFront(InOrder, Count - Half, Middle, Rest).

class predicates
    numbers : (integer Count, integer Seed) -> integer*.
clauses
    numbers(0, _) = [] :-
        !.
    numbers(Count, Seed) = [Seed | numbers(Count - 1, (Seed * 1021 + 7) mod 2000003)].

class predicates
    checksum : (integer*, integer Sum) -> integer.
clauses
    checksum([], Sum) = Sum.
    checksum([Head | Tail], Sum) = checksum(Tail, (Sum * 31 + Head) mod 65521).

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = checksum(Descending, checksum(ByDistance, 0)) :-
        Centre = 1000 * (Round mod 2000),
        ByDistance = sortFront({ (X, Y) :- distance(X, Centre) <= distance(Y, Centre) }, 1000, numbers(1000, Round), _),
        Descending = sortFront({ (X, Y) :- X >= Y }, 1000, ByDistance, _).

class predicates
    distance : (integer, integer) -> integer.
clauses
    distance(X, Y) = if X > Y then X - Y else Y - X end if.

class predicates
    answer : (integer Rounds) -> integer64.
clauses
    answer(Rounds) = total(Rounds, 0).

class predicates
    total : (integer Round, integer64 Sum) -> integer64.
clauses
    total(0, Sum) = Sum :-
        !.
    total(Round, Sum) = total(Round - 1, Sum + play(Round)).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
