implement main
    open core, stdio

class facts
    age : (string, integer) determ.

class predicates
    tryHalf : (integer) -> integer determ.
    quarter : (integer) -> integer.
    check : (integer).
    afterCut : (integer).
    lookUp : (string) -> integer.
    headOf : (integer*) -> integer.
    digit : (integer [out]) multi.
clauses
    tryHalf(N) = N div 2 :- N mod 2 = 0.

    quarter(N) = tryHalf(N) div 2.

    check(N) :- N > 0, write(N).

    afterCut(N) :- N > 0, !, _ = tryHalf(N).
    afterCut(_).

    lookUp(Name) = Age :- age(Name, Age).

    headOf(List) = Head :- [Head | _] = List.

    digit(D) :- D in [1, 2].

    run() :- write(quarter(4), lookUp("a"), headOf([1]), [ D || digit(D) ]), check(1), afterCut(1).

end implement main

goal
    console::runUtf8(main::run).
