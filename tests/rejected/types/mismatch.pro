implement main
    open core, stdio

domains
    colour = red; green.

class predicates
    twice : (integer N) -> integer.
    greet : (string Name).
    identity : (A) -> A.
    mean : (integer, integer) -> integer.
    mixed : ().
    compared : (string).
    added : (string) -> integer.
clauses
    twice(N) = 2 * N.

    greet(Name) :- write(twice(Name), twice(Name)).

    identity(_) = 1.

    mean(A, B) = (A + B) / 2.

    mixed() :- write([1, "two"]), greet('c').

    compared(Text) :- if Text = red then nl end if.

    added(Text) = Text + 1.

    run() :- mixed(), compared(""), write(identity(1), mean(1, 2), added("")).

end implement main

goal
    console::runUtf8(main::run).
