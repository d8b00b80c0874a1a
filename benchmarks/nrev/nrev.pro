% Naive reverse of a list of 200 integers, as many times as the size says.
%@ args: 3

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
    append : (integer*, integer*) -> integer*.
clauses
    append([], Back) = Back.
    append([Head | Tail], Back) = [Head | append(Tail, Back)].

class predicates
    reverse : (integer*) -> integer*.
clauses
    reverse([]) = [].
    reverse([Head | Tail]) = append(reverse(Tail), [Head]).

class predicates
    checksum : (integer*, integer Sum) -> integer.
clauses
    checksum([], Sum) = Sum.
    checksum([Head | Tail], Sum) = checksum(Tail, (Sum * 31 + Head) mod 65521).

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = checksum(reverse(range(Round, Round + 199)), 0).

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
