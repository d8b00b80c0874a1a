implement main
    open core, stdio

class predicates
    stop : () erroneous.
    refuse : (integer) failure.
clauses
    stop() :- write("stopping").

    refuse(N) :- N > 0.

    run() :- refuse(1) orelse stop().

end implement main

goal
    console::runUtf8(main::run).
