% Counts the ways to place N queens, by backtracking over the rows still free.
%@ args: 6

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
    pick : (integer* List, integer Item [out], integer* Rest [out]) nondeterm.
clauses
    pick([Item | Rest], Item, Rest).
    pick([Head | Tail], Item, [Head | Rest]) :-
        pick(Tail, Item, Rest).

class predicates
    isSafe : (integer* Placed, integer Row, integer Distance) determ.
clauses
    isSafe([], _, _).
    isSafe([Other | Placed], Row, Distance) :-
        Row <> Other + Distance,
        Row <> Other - Distance,
        isSafe(Placed, Row, Distance + 1).

class predicates
    place : (integer* Free, integer* Placed) nondeterm.
clauses
    place([], _).
    place(Free, Placed) :-
        pick(Free, Row, Rest),
        isSafe(Placed, Row, 1),
        place(Rest, [Row | Placed]).

class facts
    solutions : integer := 0.

class predicates
    answer : (integer N) -> integer.
clauses
    answer(N) = solutions :-
        foreach place(range(1, N), []) do
            solutions := solutions + 1
        end foreach.

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
