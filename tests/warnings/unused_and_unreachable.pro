implement main
    open core, stdio

class predicates
    forgotten : (integer).
    kept : () [used].
    name : (integer) -> string.
    size : (integer*) -> string.
clauses
    forgotten(N) :- forgotten(N).

    kept().

    name(_) = "any" :- !.
    name(1) = "one".

    size([]) = "none" :- !.
    size([_ | _]) = "some" :- !.
    size([_]) = "one".

    run() :- write(name(1), size([])).

end implement main

goal
    console::runUtf8(main::run).
