% What a cut removes, and the constructs that keep it in.
implement main
    open core, stdio

class predicates
    firstAbove : (integer, integer*) -> integer.
    inBranch : () -> integer nondeterm.
    inCondition : () -> integer nondeterm.
    inDisjunction : (integer) -> string nondeterm.
    thenFails : (integer) determ.
    inCallee : () -> integer nondeterm.
    once : () -> integer determ.
    afterCut : () -> integer nondeterm.
clauses
    firstAbove(Limit, List) = Item :- Item in List, Item > Limit, !.
    firstAbove(_, _) = -1.

    inBranch() = X :- X in [1, 2, 3], if X = 2 then ! end if.
    inBranch() = 9.

    inCondition() = X :- X in [1, 2], if Y in [2, 1], !, Y = X then write("hit ") end if.
    inCondition() = 9.

    inDisjunction(N) = Text :- (N = 1, !, Text = "one" or Text = "other" or Text = "third").
    inDisjunction(_) = "last".

    thenFails(N) :- N > 0, !, N > 5.
    thenFails(_).

    inCallee() = 10 * X + once() :- X in [1, 2].

    once() = X :- X in [7, 8], !.

    afterCut() = 10 * X + Y :- X in [1, 2], !, Y in [3, 4].
    afterCut() = 0.

    run() :-
        write(firstAbove(2, [1, 3, 5]), " ", firstAbove(9, [1])), nl,
        write([ X || X = inBranch() ], [ X || X = inCondition() ]), nl,
        write([ T || T = inDisjunction(1) ], [ T || T = inDisjunction(2) ]), nl,
        write([ toBoolean(thenFails(N)) || N in [0, 3, 6] ], [ X || X = inCallee() ], [ X || X = afterCut() ]), nl,
        write([ X || X in [1, 2, 3], X > 1, ! ], [ X || X in [1, 2], not((Y in [1, 2], !, Y = X)) ]), nl,
        foreach X in [1, 2] do (Y in [5, 6], ! or Y = 0), write(X, Y, " ") end foreach, nl,
        foreach X in [1, 2, 3], X > 1, ! do write(X) end foreach, nl.

end implement main

goal
    console::runUtf8(main::run).
