%@ status: 1
%@ stderr: HORNC_HEAP_LIMIT is `plenty`, not a size
%@ env: HORNC_HEAP_LIMIT=plenty
implement main

clauses
    run() :-
        stdio::write("not reached\n").

end implement main

goal
    console::runUtf8(main::run).
