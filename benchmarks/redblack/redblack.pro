% A large live heap: puts as many keys as the size says into a persistent red-black tree,
% and then looks up as many others.
%@ args: 300

implement main
    open core

domains
    colour = red; black.
    tree = leaf; node(colour, tree, integer, tree).

class predicates
    balanceLeft : (colour, tree, integer, tree) -> tree.
clauses
    balanceLeft(black, node(red, node(red, A, X, B), Y, C), Z, D) = node(red, node(black, A, X, B), Y, node(black, C, Z, D)) :-
        !.
    balanceLeft(black, node(red, A, X, node(red, B, Y, C)), Z, D) = node(red, node(black, A, X, B), Y, node(black, C, Z, D)) :-
        !.
    balanceLeft(Colour, Left, Key, Right) = node(Colour, Left, Key, Right).

class predicates
    balanceRight : (colour, tree, integer, tree) -> tree.
clauses
    balanceRight(black, A, X, node(red, node(red, B, Y, C), Z, D)) = node(red, node(black, A, X, B), Y, node(black, C, Z, D)) :-
        !.
    balanceRight(black, A, X, node(red, B, Y, node(red, C, Z, D))) = node(red, node(black, A, X, B), Y, node(black, C, Z, D)) :-
        !.
    balanceRight(Colour, Left, Key, Right) = node(Colour, Left, Key, Right).

class predicates
    insert : (tree, integer New) -> tree.
clauses
    insert(leaf, New) = node(red, leaf, New, leaf).
    insert(node(Colour, Left, Key, Right), New) =
        if New < Key then
            balanceLeft(Colour, insert(Left, New), Key, Right)
        elseif New > Key then
            balanceRight(Colour, Left, Key, insert(Right, New))
        else
            node(Colour, Left, Key, Right)
        end if.

class predicates
    blacken : (tree) -> tree.
clauses
    blacken(leaf) = leaf.
    blacken(node(_, Left, Key, Right)) = node(black, Left, Key, Right).

class predicates
    contains : (tree, integer Wanted) determ.
clauses
    contains(node(_, Left, Key, Right), Wanted) :-
        if Wanted < Key then
            contains(Left, Wanted)
        elseif Wanted > Key then
            contains(Right, Wanted)
        end if.

class predicates
    next : (integer Key) -> integer.
clauses
    next(Key) = (Key * 1021 + 7) mod 2000003.

class predicates
    grow : (integer Count, integer Key, tree) -> tree.
clauses
    grow(0, _, Tree) = Tree :-
        !.
    grow(Count, Key, Tree) = grow(Count - 1, next(Key), blacken(insert(Tree, Key))).

class predicates
    hits : (integer Count, integer Key, tree, integer Hits) -> integer.
clauses
    hits(0, _, _, Hits) = Hits :-
        !.
    hits(Count, Key, Tree, Hits) = hits(Count - 1, next(Key), Tree, Hits + Hit) :-
        Hit = if contains(Tree, Key + Count mod 2) then 1 else 0 end if.

class predicates
    answer : (integer Count) -> integer.
clauses
    answer(Count) = hits(Count, 1, grow(Count, 1, leaf), 0).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
