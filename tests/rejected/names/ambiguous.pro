class left
domains
    size = integer.
predicates
    common : ().
    twice : (integer N [this]) -> integer.
end class left

class right
domains
    size = string.
predicates
    common : ().
    twice : (integer N [this]) -> integer.
end class right

implement left
clauses
    common().
    twice(N) = N.
end implement left

implement right
clauses
    common().
    twice(N) = N.
end implement right

namespace one
interface thing
end interface thing

namespace two
interface thing
end interface thing

namespace \
implement main
    open left, right, one\, two\

class predicates
    measure : (size, thing).
    extended : () -> integer.
clauses
    measure(_, _).

    extended() = 1:twice().

    run() :- common().

end implement main

goal
    console::runUtf8(main::run).
