% not, or, orelse, otherwise, if, foreach, comprehensions, in and ==.
implement main
    open core, stdio

class predicates
    sign : (integer) -> string.
    half : (integer) -> integer determ.
    loud : (string, boolean) determ.
clauses
    sign(N) = Text :-
        if N < 0 then Text = "minus" elseif N = 0 then Text = "zero" else Text = "plus" end if.

    half(N) = N div 2 :- N mod 2 = 0.

    loud(Label, true) :- write(Label).

    run() :-
        (V = 3 or V = 7; V = 9), write(V), V > 3 and fail.
    run() :-
        nl,
        write([ sign(N) || N in [-1, 0, 1] ], " ", if 1 > 2 then "a" elseif 2 > 1 then "b" else "c" end if), nl,
        write(half(8) otherwise 0, half(7) otherwise half(9) otherwise -1, " ", isSome(none) otherwise 2.5), nl,
        write([ 1 || loud("a", false) orelse loud("b", true) orelse loud("c", true) ], [ 1 || loud("d", true) or loud("e", true) ]), nl,
        write([ N || N = half(3) orelse N in [7, 8] ], [ N || N in [1, 2] orelse N = 3 ]), nl,
        write(toBoolean(not(3 in [1, 2])), toBoolean(not(not(X = 1 and X > 0))), [ 0 || 2 in [2, 2] ]), nl,
        foreach Row in [[1, 2], [], [3]] do
            write("<"),
            foreach Cell in Row do write(Cell) end foreach,
            write(">")
        end foreach, nl,
        foreach Cell in ["the same name", "another type"] do write(Cell, ".") end foreach, nl,
        write([ tuple(A, B) || A = std::fromTo(1, 3), B = std::fromTo(A, 3), A + B = 4 ], [ [ Y || Y = std::fromTo(1, Z) ] || Z in [0, 2] ]), nl,
        write([ Key || tuple(Key, some(_)) in [tuple("a", some(1)), tuple("b", none)] ]), nl,
        if Found in [4, 5, 6], Found > 4 then write(Found) end if,
        if Found = "free again" then write(" ", Found) end if, nl,
        if Half = half(3) then Mixed = Half else Mixed = 0.5 end if,
        [Head | _] == [Mixed, 2],
        write(Head), nl,
        try [_, _] == [Head] catch _ do write("must unify") end try, nl.

end implement main

goal
    console::runUtf8(main::run).
