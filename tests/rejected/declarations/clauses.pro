implement main
    open core, stdio

class predicates
    missing : (integer).
    pair : (integer, integer).
    value : () -> integer.
    action : ().
    scattered : (integer) nondeterm.
    located : () [programPoint].
clauses
    stray(1).

    pair(1).

    value() :- nl.

    action() = 1.

    scattered(1).
    run().
    scattered(2).

    located().

end implement main

goal
    console::runUtf8(main::run).
