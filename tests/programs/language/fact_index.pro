% Lookups by any argument among a million facts; without indexes this would take hours.
%@ no-stress: a million facts stay live
implement main
    open core, stdio

class facts
    square : (integer Root, string Name, integer Parity).
    boxed : (tuple{string, integer}).

clauses
    run() :-
        Last = 1000000,
        foreach N = std::fromTo(1, Last) do assert(square(N, toString(N), N mod 2)) end foreach,
        write(list::length([ N || N = std::fromTo(1, Last), square(N, Name, _), square(N, Name, N mod 2), square(_, Name, _) ])), nl,
        foreach N = std::downTo(Last, 4), retract(square(N, _, _)) do succeed end foreach,
        write([ Name || square(_, Name, 1) ]), nl,
        foreach N = std::fromTo(1, 400000) do assert(boxed(tuple("part", N))) end foreach,
        write(list::length([ N || N = std::fromTo(1, 400000), boxed(tuple(_, N)) ])), nl.

end implement main

goal
    console::runUtf8(main::run).
