implement main
    open core, stdio

class facts
    item : (string).

clauses
    run() :-
        item(Name),
        write(Name), nl,
        fail.

end implement main

goal
    console::runUtf8(main::run).
