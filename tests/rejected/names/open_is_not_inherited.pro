class helper
predicates
    help : ().
    twice : (integer N [this]) -> integer.
end class helper

implement helper
clauses
    help().
    twice(N) = 2 * N.
end implement helper

class main
    open helper
predicates
    run : ().
    other : () -> integer.
end class main

implement main
clauses
    run() :- help().

    other() = 1:twice().
end implement main

goal
    console::runUtf8(main::run).
