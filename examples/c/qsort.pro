% The C library's qsort, with a comparator in Prolog.
implement main
    open core
    resolve qsort externally, printf externally

domains
    % C passes the addresses of two elements, and a term of one functor is the address of its fields.
    element = element(integer Value).
    comparator = (element Left, element Right) -> integer language c.

class predicates
    qsort : (binary Elements, unsignedNative Count, unsignedNative Size, comparator Compare) language c.
    printf : (string8 Format, ...) -> integer language c.

class predicates
    descending : comparator.
clauses
    descending(element(Left), element(Right)) = if Left > Right then -1 elseif Left < Right then 1 else 0 end if.

clauses
    run() :-
        Numbers = [31, -4, 15, 92, 6, -53],
        Array = binary::createAtomic(24),
        foreach Index = std::fromTo(0, 5) do
            binary::setIndexed_integer(Array, Index, list::nth(Index, Numbers))
        end foreach,
        qsort(Array, 6, 4, descending),
        foreach Index = std::fromTo(0, 5) do
            _ = printf("%d: %4d\n", Index, binary::getIndexed_integer(Array, Index))
        end foreach.

end implement main

goal
    console::runUtf8(main::run).
