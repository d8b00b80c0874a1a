% The six modes, and patterns that make clauses exhaustive or exclusive without cuts.
implement main
    open core, stdio

domains
    light = red; amber; green.

class predicates
    crash : (string Why) erroneous.
    never : (integer) failure.
    following : (light) -> light procedure.
    positive : (integer) determ.
    digit : (integer [out]) multi.
    divisor : (integer, integer [out]) nondeterm.
    both : (boolean, boolean) -> string.
    shape : (integer*) -> string.
    merge : (integer*, integer*) -> integer*.
    first : (integer*) -> integer.
clauses
    crash(Why) :- exception::raise_user(Why).

    never(N) :- write("never ", N), nl, fail.

    following(red) = green.
    following(green) = amber.
    following(amber) = red.

    positive(N) :- N > 0.

    digit(1).
    digit(2).
    digit(3).

    divisor(N, D) :- D = std::fromTo(1, N), N mod D = 0.

    both(true, true) = "both".
    both(true, false) = "first".
    both(false, _) = "not first".

    shape([]) = "empty".
    shape([_]) = "one".
    shape([_, _ | _]) = "more".

    merge([], Right) = Right :- !.
    merge(Left, []) = Left :- !.
    merge([A | As], [B | Bs]) = [A | merge(As, [B | Bs])] :- A <= B, !.
    merge(Left, [B | Bs]) = [B | merge(Left, Bs)].

    first([Head | _]) = Head.
    first([]) = _ :- crash("empty").

    run() :-
        never(1).
    run() :-
        digit(D), write(D), fail.
    run() :-
        nl,
        write(following(following(red)), " ", toBoolean(positive(1)), " ", toBoolean(positive(0)), " ", [ D || divisor(12, D) ]), nl,
        write([both(true, true), both(true, false), both(false, true)], [shape([]), shape([1]), shape([1, 2, 3])]), nl,
        write(merge([1, 4, 9], [2, 3, 10]), " ", first([8])), nl,
        try write(first([])) catch _ do write("raised") end try, nl.

end implement main

goal
    console::runUtf8(main::run).
