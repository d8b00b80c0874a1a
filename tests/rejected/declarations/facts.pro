implement main
    open core, stdio

class facts
    empty : integer.
    one : (integer) single.
    rule : (integer).
    computed : (integer).
    limit : integer := 1 [constant].
    rows : (integer) [immediate].

class predicates
    plain : (integer).
    a : ().
    b : ().
    c : ().
    d : ().
    e : ().
clauses
    one(1).
    one(2).

    rule(N) :- N = 1.

    computed(string::length("a")).

    plain(_).

    a() :- retractAll(one(_)).

    b() :- assert(plain(1)).

    c() :- limit := 2.

    d() :- assert(empty(1)).

    e() :- if isErroneous(rows) then nl end if.

    run().

end implement main

goal
    console::runUtf8(main::run).
