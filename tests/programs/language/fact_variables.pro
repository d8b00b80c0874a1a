% Fact variables: constant, late, immediate, erroneous, and class initializers.
implement main
    open core, stdio

class facts
    counter : integer := 0.
    names : string* := ["a"].
    late : integer := announce("late", 1).
    overwritten : integer := announce("never shown", 2).
    eager : integer := announce("eager", 3) [immediate].
    dependent : integer := late + eager.
    handle : string := erroneous.
    table : integer* [constant].

class predicates
    announce : (string, integer) -> integer.
    setUp : () [classInitializer].
clauses
    announce(Name, Value) = Value :- write("<", Name, ">").

    setUp() :- table := [announce("initializer", 4)].

    run() :-
        write("start"), nl,
        foreach _ in [1, 2, 3] do counter := counter + 1 end foreach,
        names := ["b" | names],
        overwritten := 20,
        write(counter, names, overwritten, table), nl,
        write(toBoolean(isErroneous(late))), write(dependent), write(late), nl,
        write(toBoolean(isErroneous(handle)), " ", notErroneous(handle) otherwise "none", " "),
        try write(handle) catch _ do write("raised") end try, nl,
        handle := "open",
        write(toBoolean(isErroneous(handle)), " ", notErroneous(handle) otherwise "none", " "),
        counter := erroneous,
        write(toBoolean(isErroneous(counter)), toBoolean(isErroneous(names)), toBoolean(fact_address(counter) = fact_address(counter))), nl.

end implement main

goal
    console::runUtf8(main::run).
