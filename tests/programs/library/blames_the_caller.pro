% An exception from the library names the line that called it.
%@ status: 1
%@ stderr: out of range
%@ stderr: blames_the_caller.pro:9
implement main
clauses
    run() :-
        stdio::write(list::nth(1, ["a", "b"]), "\n"),
        stdio::write(list::nth(2, ["a", "b"]), "\n").
end implement main

goal
    console::runUtf8(main::run).
