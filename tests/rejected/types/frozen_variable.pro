implement main
    open core, stdio

constants
    nothing : A* = [].

clauses
    run() :-
        Empty = nothing,
        write(["a" | Empty]),
        write([1 | Empty]).

end implement main

goal
    console::runUtf8(main::run).
