% A hundred million iterations, each with a cell that escapes.
%@ memory: 50
%@ no-stress: it allocates gigabytes
implement main

class facts
    latest : integer* := [].

class predicates
    loop : (integer Count).
clauses
    loop(0) :- !.
    loop(Count) :-
        latest := if Count mod 100 = 0 then [Count] else [Count | latest] end if,
        loop(Count - 1).

clauses
    run() :-
        loop(100000000),
        stdio::write(list::length(latest), "\n").

end implement main

goal
    console::runUtf8(main::run).
