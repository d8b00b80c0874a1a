% List processing: sums the primes up to about 3000 by filtering a list, as many times
% as the size says.
%@ args: 1

implement main
    open core

class predicates
    range : (integer Low, integer High) -> integer*.
clauses
    range(Low, High) = [] :-
        Low > High,
        !.
    range(Low, High) = [Low | range(Low + 1, High)].

class predicates
    withoutMultiples : (integer*, integer Prime) -> integer*.
clauses
    withoutMultiples([], _) = [].
    withoutMultiples([Head | Tail], Prime) = withoutMultiples(Tail, Prime) :-
        Head mod Prime = 0,
        !.
    withoutMultiples([Head | Tail], Prime) = [Head | withoutMultiples(Tail, Prime)].

class predicates
    sieve : (integer*) -> integer*.
clauses
    sieve([]) = [].
    sieve([Prime | Rest]) = [Prime | sieve(withoutMultiples(Rest, Prime))].

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = list::sum(sieve(range(2, 3000 + Round mod 100))).

class predicates
    answer : (integer Rounds) -> integer64.
clauses
    answer(Rounds) = total(Rounds, 0).

class predicates
    total : (integer Round, integer64 Sum) -> integer64.
clauses
    total(0, Sum) = Sum :-
        !.
    total(Round, Sum) = total(Round - 1, Sum + play(Round)).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
