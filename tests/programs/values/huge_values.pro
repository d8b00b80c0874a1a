% A list of ten million elements and a term a million deep, through every walk over values.
%@ no-stress: it builds hundreds of megabytes
implement main
    open core, stdio

domains
    tree = leaf; node(tree Left, unsigned8 Key).

class predicates
    deep : (integer Depth, tree Below) -> tree.
    check : (A Value).

clauses
    deep(Depth, Below) = if Depth = 0 then Below else deep(Depth - 1, node(Below, 1)) end if.

    check(Value) :-
        Text = toString(Value),
        FromText = toTerm(Text),
        FromBytes = toTerm(toBinary(Value)),
        write(string::length(Text), " ", compare(FromText, Value), " "),
        write(compare(toAny(hasDomain(A, FromBytes)), toAny(Value)), "\n").

    run() :-
        check([ 7 || _ = std::fromTo(1, 10000000) ]),
        check(deep(1000000, leaf)).

end implement main

goal
    console::runUtf8(main::run).
