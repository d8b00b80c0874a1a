% An anonymous predicate that no declaration describes takes its flow from its first call.
implement main
    open core, stdio

clauses
    run() :-
        Split = { (List, Head, Tail) :- [Head | Tail] == List },
        Split([1, 2, 3], First, Rest),
        Split(Rest, Second, _),
        write(First, " ", Second, " ", Rest), nl,
        Divisor = { (Number, Found) :- Found = std::fromTo(1, Number), Number mod Found = 0 },
        write([ D || Divisor(6, D) ], " ", [ N || N in [4, 5, 6], Divisor(N, 2) ]), nl.

end implement main

goal
    console::runUtf8(main::run).
