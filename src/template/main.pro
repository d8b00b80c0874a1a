implement main
    open core, stdio

clauses
    run() :-
        write("Hello, world!"),
        nl.

end implement main

goal
    console::runUtf8(main::run).
