% Facts of every mode, and what a scan sees of the changes made during it.
implement main
    open core, stdio

domains
    place = city(string); sea.

class facts
    edge : (string From, string To, integer Cost).
    current : (integer) determ.
    total : (integer Sum, integer Count) single.
    unset : (integer) single.
    flag : ().
    number : (integer).
    at : (place, real).

clauses
    edge("a", "b", 1).
    edge("a", "c", 2).
    edge("b", "c", 1 + 2).
    total(0, 0).

class predicates
    numbers : () -> integer*.
    reset : (integer*).
clauses
    numbers() = [ N || number(N) ].

    reset(List) :- retractAll(number(_)), foreach N in List do assertz(number(N)) end foreach.

    run() :-
        asserta(edge("z", "c", 9)), assert(edge("a", "d", 1)),
        write([ To || edge("a", To, _) ], [ From || edge(From, "c", _) ], [ To || edge("a", To, 1) ], toBoolean(edge("b", "a", _))), nl,
        write([ tuple(From, To) || retract(edge(From, To, 1)) ], [ Cost || edge(_, _, Cost) ]), nl,
        retractAll(edge("a", _, _)),
        write([ From || edge(From, _, _) ]), nl,
        write(toBoolean(current(_)), " "), assert(current(1)),
        try assert(current(2)) catch _ do write("determ ") end try,
        if retract(current(Old)) then assert(current(Old + 10)) end if,
        write([ N || current(N) ], toBoolean(retract(current(5)))), nl,
        foreach N in [3, 4] do total(Sum, Count), assert(total(Sum + N, Count + 1)) end foreach,
        total(Total, Many), write(Total, "/", Many, " "),
        try unset(Value), write(Value) catch _ do write("no value") end try, nl,
        assert(flag), assert(flag()), write([ 1 || flag ]), retractAll(flag), write([ 1 || flag() ]), nl,
        assert(at(city("x"), 1)), assert(at(sea, 2.5)), assert(at(city("y"), 3)),
        write([ Name || at(city(Name), _) ], [ Where || at(city("y"), Where) ], [ Place || at(Place, 1) ]), nl,
        reset([1]),
        foreach retract(number(N)), N < 5 do write(N), assert(number(N + 1)) end foreach,
        write(numbers()), nl,
        reset([1, 2, 3, 4]),
        foreach number(N) do write(N), retractAll(number(N + 1)), asserta(number(-N)) end foreach,
        write(numbers()), nl,
        reset([1, 2, 3]),
        foreach number(N) do write(N), retractAll(number(_)) end foreach,
        write(numbers()), nl.

end implement main

goal
    console::runUtf8(main::run).
