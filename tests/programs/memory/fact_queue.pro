% Retracted facts are freed, even while a scan stands on the oldest of them.
%@ memory: 50
%@ no-stress: it allocates hundreds of megabytes
implement main

class facts
    job : (integer Kind, integer Number).

clauses
    run() :-
        foreach Number = std::fromTo(1, 10) do
            assertz(job(0, Number))
        end foreach,
        if retract(job(0, Oldest)) then
            foreach _ = std::fromTo(1, 3000000) do
                if retract(job(0, Number)) then
                    assertz(job(0, Number + 9))
                end if
            end foreach,
            stdio::write(Oldest, " ", [ Number || job(_, Number) ], "\n")
        end if.

end implement main

goal
    console::runUtf8(main::run).
