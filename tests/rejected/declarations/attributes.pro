interface closed [sealed]
predicates
    size : () -> integer.
end interface closed

interface opened supports closed
end interface opened

implement main
    open core, stdio

class facts
    stored : (integer Value [out]) [used(1)].

class predicates
    old : () [retired("call `current` instead")].
    misspelt : () [depricated].
    misplaced : () [immediate].
    setUp : (integer) [classInitializer].
    late : (integer, integer N [this]).
    format : (string Format [formatString]).
    size : (closed Subject [this]) -> integer.
    foreign : () language pascal.
clauses
    misspelt().
    misplaced().
    setUp(_).
    late(_, _).
    format(_).
    size(_) = 0.
    foreign().

    run() :- old().

end implement main

goal
    console::runUtf8(main::run).
