class legacy
    [deprecated("the class `modern` replaces it")]
predicates
    start : ().
end class legacy

implement legacy
clauses
    start().
end implement legacy

implement main
    open core, stdio

domains
    length = integer [deprecated("use `metres`")].

constants
    size = 3 [deprecated].

class predicates
    old : (length) [deprecated("use `current`")].
clauses
    old(_).

    run() :-
        old(size),
        legacy::start(),
        findall(X, X in [1], List),
        write(List).

end implement main

goal
    console::runUtf8(main::run).
