% An uncaught exception names its cause and its place, after what was written before it.
%@ status: 1
%@ stderr: division by zero
%@ stderr: uncaught.pro:13:22
implement main
    open core, stdio

class predicates
    share : (integer) -> integer.

clauses
    % The place is that of the division.
    share(Between) = 12 div Between.

    run() :-
        foreach N in [2, 0, 3] do write(share(N)), nl end foreach.

end implement main

goal
    console::runUtf8(main::run).
