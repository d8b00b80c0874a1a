% Attributes that only inform, and those that a program defines for itself.
class notes
domains
    note = reviewed; owner(string Name) [attribute].
end class notes

interface token [sealed, presenter]
predicates
    kind : () -> string.
end interface token

class token : token
    [noDefaultConstructor]
predicates
    make : () -> token.
end class token

implement token
constructors
    create : ().
clauses
    create().

    make() = create().

    kind() = "made privately".
end implement token

implement main
    open core, stdio, notes

class predicates
    spare : () [used].
    echo : (string Text [in], string Copy [out]) [reviewed, owner("main")].
clauses
    spare().

    echo(Text, Text).

    run() :-
        echo(token::make():kind(), Copy),
        write(Copy), nl.

end implement main

goal
    console::runUtf8(main::run).
