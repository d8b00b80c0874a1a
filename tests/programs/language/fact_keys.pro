% Lookups that bind whole arguments, parts of them, or only a functor, in rows of every width.

implement main
    open core, stdio

domains
    colour = red; green; blue.
    key = key(integer, string).
    shape = dot; circle(real); box(key, colour, integer).

class facts
    item : (key, shape, integer*).
    wide : (integer, real, real, real, real, string).
    sparse : (integer64).

class predicates
    shapeOf : (integer) -> shape.
    nextNumber : () -> integer.
clauses
    shapeOf(N) = dot :- N mod 3 = 0, !.
    shapeOf(N) = circle(N / 2) :- N mod 3 = 1, !.
    shapeOf(N) = box(key(N div 10, "in"), if N mod 2 = 0 then green else blue end if, N).

    nextNumber() = 7 :- write("evaluated once\n").

clauses
    run() :-
        foreach N = std::fromTo(1, 30) do
            assert(item(key(N, toString(N mod 4)), shapeOf(N), [N mod 5, N])),
            assert(wide(N mod 10, N, 0, 0, 0.5, toString(N))),
            assert(sparse(N * 0x100000000 + N * 4096))
        end foreach,
        write([ S || item(key(8, _), S, _) ], "\n"),
        write([ A || item(key(A, "3"), _, _) ], "\n"),
        write([ B || item(_, box(key(1, _), _, B), _) ], "\n"),
        write([ C || item(_, box(_, green, C), _) ], "\n"),
        write([ R || item(_, circle(R), _) ], "\n"),
        write([ D || item(_, dot, [0, D]) ], "\n"),
        write([ E || item(key(_, "1"), _, [2 | E]) ], "\n"),
        write([ F || item(key(nextNumber(), F), _, _) ], "\n"),
        retractAll(item(_, box(_, green, _), _)),
        asserta(item(key(0, ""), box(key(1, "new"), red, 99), [])),
        write([ G || item(_, box(key(1, _), _, G), _) ], "\n"),
        write([ tuple(H, T) || retract(wide(3, H, _, _, 0.5, T)) ], [ I || wide(3, I, _, _, _, _) ], "\n"),
        write([ J || J = std::fromTo(28, 40), sparse(J * 0x100000000 + J * 4096) ], "\n").

end implement main

goal
    console::runUtf8(main::run).
