implement main
    open core, stdio

class facts
    parent : (string, string).

class predicates
    factorial : (integer) -> integer.
    child : (string) -> string determ.
    item_nd : () -> integer nondeterm.
    firstItem : () -> integer determ.
    outside : (integer) determ.
clauses
    factorial(0) = 1.
    factorial(N) = N * factorial(N - 1).

    child(Parent) = Child :- parent(Parent, Child).

    item_nd() = std::fromTo(1, 3).

    firstItem() = item_nd().

    outside(N) :- N < 0 or N > 9.

    run() :- write(factorial(3), child("a") otherwise "", firstItem() otherwise 0, toBoolean(outside(1))).

end implement main

goal
    console::runUtf8(main::run).
