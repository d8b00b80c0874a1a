implement main
    open core, stdio

domains
    colour = red; green.

constants
    first = second + 1.
    second = first.
    untyped = red.
    computed : integer = string::length("abc").
    wrong : integer = "one".
    small : unsigned = -1.
    ring : integer* = [1 | ring].
    place : string = predicate_name().

clauses
    run() :- write(constant_name()).

end implement main

goal
    console::runUtf8(main::run).
