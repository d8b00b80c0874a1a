implement main
    open core, stdio

class predicates
    successor : (integer, integer) procedure (i,o) (o,i).
    area : (integer, integer) nondeterm anyflow.
clauses
    successor(A, B) :- bound(A), !, B = A + 1.
    successor(B - 1, B).

    area(Side, Area) :- Area = Side * Side.

    run() :-
        successor(A, B), write(A, B),
        foreach area(Side, 16) do write(Side) end foreach.

end implement main

goal
    console::runUtf8(main::run).
