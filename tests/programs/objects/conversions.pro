% Conversions up and down, and interfaces that a class supports privately.
interface shape
predicates
    area : () -> real.
end interface shape

interface round supports shape
predicates
    radius : () -> real.
end interface round

interface secret
predicates
    password : () -> string.
end interface secret

interface keeper supports shape
predicates
    confide : () -> secret.
end interface keeper

class disc : round
end class disc

implement disc supports secret
clauses
    area() = 3.
    radius() = 1.
    password() = "never handed out".
end implement disc

class safe : keeper
end class safe

implement safe supports secret
clauses
    area() = 8.
    confide() = This.
    password() = "sesame".
end implement safe

implement main
    open core, stdio

class predicates
    total : (shape*) -> real.
clauses
    total(Shapes) = list::sum([ Shape:area() || Shape in Shapes ]).

    run() :-
        Disc = disc::new(), Safe = safe::new(),
        Discs = hasDomain(round*, [Disc]),
        write(total([Disc, Safe]), " ", total(Discs), " ", [ Round:radius() || Shape in [Safe, Disc], Round = tryConvert(round, Shape) ]), nl,
        Any = hasDomain(object, Safe),
        write(convert(shape, Any):area(), " ", toBoolean(Any = Safe), " "),
        try write(convert(round, Any):radius()) catch _ do write("not round") end try, nl,
        Secret = Safe:confide(),
        write(Secret:password(), " ", convert(keeper, Secret):area(), " ", toBoolean(_ = tryConvert(secret, Disc))), nl.

end implement main

goal
    console::runUtf8(main::run).
