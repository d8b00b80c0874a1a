implement main
    open core
    resolve many externally, scalar externally, closure externally, partial externally, variadic externally,
        printf externally, each externally

domains
    step = (integer) language c.
    point = point(integer X, integer Y).

class predicates
    many : () -> integer nondeterm language c [used].
    scalar : (integer [byVal]) language c [used].
    closure : (runnable) language c [used].
    partial : (point) (point(i, o)) language c [used].
    variadic : (integer, ...) language stdcall [used].
    printf : (string8, ...) language c.
    each : (step) language c.

class predicates
    forward : (...).
clauses
    forward(...) :-
        printf("%d", ...).

clauses
    run() :-
        forward(1),
        Limit = math::random(10),
        each({ (Number) :- stdio::write(Number, Limit) }).

end implement main
