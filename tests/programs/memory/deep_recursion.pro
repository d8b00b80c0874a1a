% Recursions a million deep, with cells that only their frames keep alive.
implement main

class predicates
    upTo : (integer From, integer To) -> integer*.
    alternate : (integer* Numbers) -> integer.
    mirrored : (integer Depth) -> integer**.

clauses
    upTo(From, To) = [] :- From > To, !.
    upTo(From, To) = [From | upTo(From + 1, To)].

    alternate([]) = 0.
    alternate([Number | Rest]) = Number - alternate(Rest).

    mirrored(0) = [[0]] :- !.
    mirrored(Depth) = Result :-
        Mine = upTo(Depth, Depth),
        Deeper = mirrored(Depth - 1),
        Result = if [[Below] | _] = Deeper, Mine = [Below + 1] then [Mine | Deeper] else [] end if.

clauses
    run() :-
        stdio::write(alternate(upTo(1, 1000000)), "\n"),
        stdio::write(list::length(mirrored(1000000)), "\n").

end implement main

goal
    console::runUtf8(main::run).
