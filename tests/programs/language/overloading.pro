% One name for several predicates, told apart by arity, by having a result, and by type.
implement main
    open core, stdio, list

domains
    fruit = apple; orange.
    colour = orange; blue.

class predicates
    show : (integer).
    show : (string).
    show : (integer, integer).
    show : (integer) -> string.
    zero : () -> integer.
    zero : () -> string.
    length : (string) -> string.
    eat : (fruit).
    paint : (colour).
    each : (integer*).
    each : (string*).
clauses
    show(Number) :- write("number ", Number + 0), nl.
clauses
    show(Text) :- write("text ", string::toUpperCase(Text)), nl.
clauses
    show(A, B) :- write("two ", A, B), nl.

    show(Number) = string::format("<%>", Number).
clauses
    zero() = 0.
clauses
    zero() = "nought".
clauses
    length(_) = "the local one wins".

    eat(Fruit) :- write(toBoolean(Fruit > apple), " ").

    paint(Colour) :- write(toBoolean(Colour < blue)), nl.

    each([]) :- nl.
    each([Item | Items]) :- write(Item, ";"), each(Items).

    run() :-
        show(1), show("a"), show(1, 2), show(show(3)),
        write(zero() + 1, " ", string::concat(zero(), "!"), " ", length("abc"), " ", list::length([1, 2]), " ", reverse([1, 2])), nl,
        eat(orange), paint(orange),
        each([1, 2]), each(["x"]).

end implement main

goal
    console::runUtf8(main::run).
