%@ status: 1
%@ stderr: stack overflow
%@ env: HORNC_STACK_LIMIT=32M
implement main

class predicates
    endless : (integer64 Depth) -> integer64.
clauses
    endless(Depth) = if Depth < 0 then 0 else Depth - endless(Depth + 1) end if.

clauses
    run() :-
        stdio::write("flushed first\n"),
        thread::start({ :- stdio::write(endless(0)) }):wait().

end implement main

goal
    console::runUtf8(main::run).
