% Interfaces, object and class facts, identity, and object predicates as values.
interface counter
domains
    step = integer.
constants
    start : step = 10.
predicates
    add : (step).
    value : () -> integer.
    history_nd : () -> step nondeterm.
    adder : () -> core::runnable.
    split : (integer Half, integer Rest) procedure (o,o) determ (i,o).
end interface counter

class counter : counter
predicates
    made : () -> integer.
end class counter

implement counter
class facts
    instances : integer := 0.
facts - state
    total : integer := start.
    added : (step).
    last : (step) determ.
    doubled : integer := 2 * value().
predicates
    remember : (step).
clauses
    added(0).

    new() :- instances := instances + 1.

    made() = instances.

    add(Step) :- total := total + Step, remember(Step).

    remember(Step) :- assert(added(Step)), retractAll(last(_)), assert(last(Step)).

    value() = total.

    history_nd() = Step :- added(Step) or last(Step) or Step = doubled.

    adder() = { :- add(1) }.

    split(total div 2, total mod 2).
end implement counter

implement main
    open core, stdio

class facts
    registered : (counter, string).

clauses
    run() :-
        A = counter::new(), B = counter::new(),
        A:add(5), list::forAll([1, 2], B:add), A:adder()(),
        Read = B:value,
        write(A:value(), " ", Read(), " ", counter::made(), " ", counter::start, [ S || S = A:history_nd() ], [ S || S = B:history_nd() ]), nl,
        B:split(Half, Rest),
        write(Half, Rest, toBoolean(A:split(8, _)), toBoolean(A:split(7, _))), nl,
        assert(registered(A, "a")), assert(registered(B, "b")),
        write(toBoolean(A = A), toBoolean(A = B), toBoolean(counter::new() <> counter::new()), [ Name || registered(B, Name) ]), nl.

end implement main

goal
    console::runUtf8(main::run).
