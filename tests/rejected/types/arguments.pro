implement main
    open core, stdio

domains
    vehicle = bike(string Owner); van(string Owner, integer Seats).

class predicates
    move : (integer X, integer Y).
    show : (integer).
    show : (string).
    a : ().
    b : ().
    c : ().
    d : ().
    e : ().
    f : ().
clauses
    move(_, _).
clauses
    show(N) :- write(N + 1).
clauses
    show(Text) :- write(string::trim(Text)).

    a() :- move(1).

    b() :- move(1, :Z = 2).

    c() :- move(1, :X = 2).

    d() :- show([1]).

    e() :- Bike = bike("Ann"), write(van(:Seats = 2 | Bike)).

    f() :- write(list::length([1], 2)).

    run().

end implement main

goal
    console::runUtf8(main::run).
