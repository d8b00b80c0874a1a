implement main
    open core, stdio

constants
    limit = 3.

class predicates
    double : (integer) -> integer.
    a : ().
    b : ().
    c : ().
    d : ().
    e : ().
    f : (boolean).
    g : ().
clauses
    double(N) = 2 * N.

    a() :- double(1).

    b() :- write(nl()).

    c() :- write(1 < 2).

    d() :- X = 1, X := 2, limit := 4.

    e() :- write(if 1 < 2 then 3 end if).

    f(Flag) :- Flag.

    g() :- F = double, write(F(1, 2)).

    run().

end implement main

goal
    console::runUtf8(main::run).
