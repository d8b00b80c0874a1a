interface door
predicates
    slam : ().
end interface door

class gate : door
end class gate

implement gate
clauses
    slam().
end implement gate

implement main
    open core

class facts
    seen : (integer Row, integer Column).

class predicates
    move : (integer X, integer Y = 0).
    a : ().
    b : ().
    c : ().
    d : ().
    e : ().
    f : ().
    g : ().
    h : ().
clauses
    move(_, _).

    a() :- move(:Y = 1).

    b() :- Move = hasDomain(predicate{integer, integer}, move), Move(:X = 1, :Y = 2).

    c() :- stdio:nl().

    d() :- gate::slam().

    e() :- retractAll(_).

    f() :- retractAll(seen(1 | _Rest)).

    g() :- assert(seen(1 | _)).

    h() :- List = [List], stdio::write(List).

    run() :- g().

end implement main

goal
    console::runUtf8(main::run).
