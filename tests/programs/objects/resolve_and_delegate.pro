% Choosing among parents, renaming, delegation, and members taken from another interface.
interface source
predicates
    first : () -> string.
    second : () -> string.
    second : (integer) -> string.
properties
    label : string.
end interface source

interface extra
predicates
    other : () -> string.
end interface extra

interface partial
predicates from source
    first, second/1->
properties from source
    label
end interface partial

interface whole supports source, partial
end interface whole

class north : source
end class north

implement north
facts
    label : string := "N".
clauses
    first() = "n1".
    second() = "n2".
    second(_) = "n2/1".
end implement north

class south : source
end class south

implement south
facts
    label : string := "S".
clauses
    first() = "s1".
    second() = "s2".
    second(_) = "s2/1".
end implement south

class helper : extra
end class helper

implement helper
clauses
    other() = "renamed".
end implement helper

class mixed : whole
end class mixed

implement mixed inherits north, south, helper
    resolve interface source from north, second/0-> from south, first from helper::other
end implement mixed

class proxy : source
constructors
    new : (source Most, source Rest).
end class proxy

implement proxy
    delegate interface source to most, first/0-> to rest
facts
    most : source.
    rest : source.
clauses
    new(Most, Rest) :- most := Most, rest := Rest.
end implement proxy

class subset : partial
end class subset

implement subset inherits south
end implement subset

implement main
    open core, stdio

class predicates
    show : (source).
    showPart : (partial).
clauses
    show(Source) :- write([Source:first(), Source:second(), Source:second(0), Source:label]), nl.

    showPart(Part) :- write([Part:first(), Part:second(0), Part:label]), nl.

    run() :-
        Mixed = mixed::new(),
        show(Mixed), showPart(Mixed), showPart(subset::new()),
        South = south::new(),
        Proxy = proxy::new(South, north::new()),
        Proxy:label := "set through the proxy",
        show(Proxy), write(South:label), nl.

end implement main

goal
    console::runUtf8(main::run).
