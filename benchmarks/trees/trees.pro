% Binary trees: builds and walks many short-lived trees of each depth up to the size,
% while one of the greatest depth stays alive.
%@ args: 6

implement main
    open core

domains
    tree = leaf; node(tree, integer, tree).

class predicates
    make : (integer Depth, integer Label) -> tree.
clauses
    make(0, _) = leaf :-
        !.
    make(Depth, Label) = node(make(Depth - 1, Label + 1), Label, make(Depth - 1, Label + 2)).

class predicates
    countOdd : (tree) -> integer.
clauses
    countOdd(leaf) = 0.
    countOdd(node(Left, Label, Right)) = countOdd(Left) + Label mod 2 + countOdd(Right).

class predicates
    many : (integer Count, integer Depth, integer Sum) -> integer.
clauses
    many(0, _, Sum) = Sum :-
        !.
    many(Count, Depth, Sum) = many(Count - 1, Depth, Sum + countOdd(make(Depth, Count))).

class predicates
    sweep : (integer Depth, integer Count) -> integer.
clauses
    sweep(Depth, _) = 0 :-
        Depth < 4,
        !.
    sweep(Depth, Count) = many(Count, Depth, 0) + sweep(Depth - 2, Count * 4).

class predicates
    answer : (integer Depth) -> integer.
clauses
    answer(Depth) = Sum + countOdd(LongLived) :-
        LongLived = make(Depth, 0),
        Sum = sweep(Depth, 16).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
