interface pairs{@Item, @Item}
end interface pairs

interface bag [in_test(contians)]
predicates
    contains : (integer) determ.
end interface bag

class plain : object
end class plain

implement plain
end implement plain

class double : object
end class double

implement double inherits plain, plain
end implement double

implement main
    open core

domains
    both{A, A} = both(A).
    tree = leaf; fork(tree, tree) [in_iterate(nodes_nd)].
    mistyped = mistyped(integer Size [default("large")]).
    early = early(integer First [default(1)], integer Second).

constants
    ratio = 1 / 0.
    bytes = $[1, 256].

class predicates
    fetch : (integer Value [out]) (i).
    report : () [programPoint].
clauses
    fetch(_).

    report().

    run().

end implement main

goal
    console::runUtf8(main::run).
