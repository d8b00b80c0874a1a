% Places eight queens on a chessboard so that none attacks another.

implement main
    open core, stdio

class predicates
    % Takes any one item out of a list.
    pick : (A* List, A Item [out], A* Rest [out]) nondeterm.
clauses
    pick([Item | Rest], Item, Rest).
    pick([Head | Tail], Item, [Head | Rest]) :-
        pick(Tail, Item, Rest).

class predicates
    attacks : (integer Column, integer* Placed, integer Distance) determ.
clauses
    attacks(Column, [Other | Placed], Distance) :-
        Column = Other + Distance orelse Column = Other - Distance orelse attacks(Column, Placed, Distance + 1).

class predicates
    % A column for each row.
    place : (integer* Free, integer* Placed) -> integer* nondeterm.
clauses
    place([], Placed) = Placed.
    place(Free, Placed) = place(Rest, [Column | Placed]) :-
        pick(Free, Column, Rest),
        not(attacks(Column, Placed, 1)).

clauses
    run() :-
        Columns = [1, 2, 3, 4, 5, 6, 7, 8],
        Boards = [ Board || Board = place(Columns, []) ],
        writef("% solutions; the first is\n", list::length(Boards)),
        foreach Queen in list::head(Boards) do
            foreach Column in Columns do
                write(if Column = Queen then " Q" else " ." end if)
            end foreach,
            nl
        end foreach.

end implement main

goal
    console::runUtf8(main::run).
