%@ status: 1
%@ stderr: out of memory
%@ stderr: 8 MB
%@ env: HORNC_HEAP_LIMIT=8M
implement main

clauses
    run() :-
        stdio::write("flushed first\n"),
        stdio::write(list::length([ N || N = std::fromTo(1, 100000000) ])).

end implement main

goal
    console::runUtf8(main::run).
