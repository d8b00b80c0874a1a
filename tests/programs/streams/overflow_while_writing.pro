% The stack runs out inside a write, which must not cost the output before it.
%@ env: HORNC_STACK_LIMIT=1M
%@ status: 1
%@ stderr: stack overflow
implement main

class predicates
    descend : (integer Depth).

clauses
    descend(Depth) :-
        stdio::writef("%.0s", [Depth]),
        if Depth < 10000000 then
            descend(Depth + 1)
        end if,
        stdio::write("never\n").

    run() :-
        stdio::write("kept\n"),
        descend(0).

end implement main

goal
    console::runUtf8(main::run).
