interface gauge
predicates
    reset : ().
properties
    level : integer (o).
    target : integer (i).
    label : string.
    unit : string.
end interface gauge

class gauge : gauge
predicates
    resetAll : ().
end class gauge

implement gauge
facts
    level : integer := 0.
    target : integer := 0.
    label : string := "".
    unit : integer := 0.
    id : integer := 1 [constant].
clauses
    reset() :- id := 2.

    label() = "both ways".

    resetAll() :- reset(), level := 0.
end implement gauge

implement main
    open core, stdio

class predicates
    a : (gauge).
    b : (gauge).
    c : (gauge).
    d : (object) -> gauge.
    e : ().
    f : (gauge).
clauses
    a(Gauge) :- Gauge:level := 1.

    b(Gauge) :- write(Gauge:target).

    c(Gauge) :- Gauge:rest().

    d(Object) = Object.

    e() :- gauge::reset().

    f(Gauge) :- write(Gauge:level()).

    run().

end implement main

goal
    console::runUtf8(main::run).
