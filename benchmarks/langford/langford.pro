% A puzzle for logic variables: counts the rows that hold each number up to N twice, with
% as many places between the two as the number says (Langford's problem).
% Languages without logic variables fill an array and undo their moves.
%@ args: 7

implement main
    open core

class predicates
    fill : (arrayM{integer} Row, integer Length, integer Number) nondeterm.
clauses
    fill(_, _, 0) :-
        !.
    fill(Row, Length, Number) :-
        First = std::fromTo(0, Length - Number - 2),
        Second = First + Number + 1,
        Row:get(First) = 0,
        Row:get(Second) = 0,
        bind(Row, First, Second, Number),
        fill(Row, Length, Number - 1).

class predicates
    bind : (arrayM{integer} Row, positive First, positive Second, integer Number) nondeterm.
clauses
    bind(Row, First, Second, Number) :-
        Row:set(First, Number),
        Row:set(Second, Number).
    bind(Row, First, Second, _) :-
        Row:set(First, 0),
        Row:set(Second, 0),
        fail.

class facts
    solutions : integer := 0.

class predicates
    answer : (integer N) -> integer.
clauses
    answer(N) = solutions :-
        foreach fill(arrayM::newInitialize(2 * N, 0), 2 * N, N) do
            solutions := solutions + 1
        end foreach.

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
