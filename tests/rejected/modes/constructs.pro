implement main
    open core, stdio

class predicates
    inForeach : (integer*).
    inElement : (integer*) -> integer*.
    inTry : (integer*) nondeterm.
    inLambda : (integer*) -> integer*.
    asValue : (integer*).
    isSmall : (integer) determ.
clauses
    inForeach(List) :- foreach N in List do N > 0, write(N) end foreach.

    inElement(List) = [ list::tryGetNth(N, List) || N in List ].

    inTry(List) :- try N in List, write(N) finally nl end try.

    inLambda(List) = list::map(List, { (N) = N :- N > 0 }).

    asValue(List) :- list::forAll(List, isSmall).

    isSmall(N) :- N < 3.

    run() :- inForeach([]), write(inElement([]), inLambda([])), asValue([]), foreach inTry([]) do nl end foreach.

end implement main

goal
    main::run(),
    1 > 2.
