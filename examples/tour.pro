% An object, a polymorphic tree, facts and a predicate that runs in any flow.
interface counter
predicates
    add : (integer Step).
properties
    total : integer (o).
end interface counter

class counter : counter
end class counter

implement counter
facts
    total : integer := 0.
clauses
    add(Step) :- total := total + Step.
end implement counter

implement main
    open core, stdio

domains
    tree{A} = leaf; node(tree{A} Left, A Item, tree{A} Right).

class facts
    parent : (string Parent, string Child).

class predicates
    insert : (A, tree{A}) -> tree{A}.
    item_nd : (tree{A}) -> A nondeterm.
    ancestor : (string, string) nondeterm anyflow.

clauses
    parent("Ann", "Bob").
    parent("Bob", "Cy").

    insert(New, leaf) = node(leaf, New, leaf).
    insert(New, node(Left, Item, Right)) = node(insert(New, Left), Item, Right) :- New < Item, !.
    insert(New, node(Left, Item, Right)) = node(Left, Item, insert(New, Right)).

    item_nd(node(Left, Item, Right)) = Found :-
        Found = item_nd(Left) or Found = Item or Found = item_nd(Right).

    ancestor(Old, Young) :- parent(Old, Young).
    ancestor(Old, Young) :- parent(Old, Middle), ancestor(Middle, Young).

    run() :-
        Counter = counter::new(),
        foreach Item = item_nd(list::fold([2, 3, 1], insert, leaf)) do
            Counter:add(Item)
        end foreach,
        writef("% %\n", Counter:total, [ Old || ancestor(Old, "Cy") ]).

end implement main

goal
    console::runUtf8(main::run).
