% `in` on domains and interfaces that say how.
interface span [in_test(holds), in_iterate(each_nd)]
predicates
    holds : (integer) determ.
    each_nd : () -> integer nondeterm.
end interface span

class span : span
constructors
    new : (integer Low, integer High).
end class span

implement span
facts
    low : integer.
    high : integer.
clauses
    new(Low, High) :- low := Low, high := High.

    holds(N) :- stdio::write("?"), N >= low, N <= high.

    each_nd() = std::fromTo(low, high).
end implement span

implement main
    open core, stdio

domains
    tree{A} = leaf; node(tree{A}, A, tree{A}) [in_test(search), in_iterate(walk_nd)].

class predicates
    search : (A, tree{A}) determ.
    walk_nd : (tree{A}) -> A nondeterm.
clauses
    search(Key, node(Left, Here, Right)) :-
        write("."),
        Key = Here orelse search(Key, if Key < Here then Left else Right end if).

    walk_nd(node(Left, Here, Right)) = Item :- Item = walk_nd(Left) or Item = Here or Item = walk_nd(Right).

    run() :-
        Tree = node(node(leaf, "a", leaf), "b", node(leaf, "c", leaf)),
        write([ Item || Item in Tree ], toBoolean("c" in Tree), toBoolean("z" in Tree)), nl,
        Span = span::new(2, 4),
        write([ N || N in Span ], [ N || N in [1, 3], N in Span ]), nl.

end implement main

goal
    console::runUtf8(main::run).
