implement main
    open core, stdio

class predicates
    text : (integer) -> string.
    bits : (integer) -> real.
    bound_ : () -> integer.
    unknown : ().
clauses
    text(N) = convert(string, N).

    bits(N) = uncheckedConvert(real, N).

    bound_() = upperBound(string).

    unknown() :- write(toTerm("1")).

    run() :- write(text(1), bits(1), bound_()), unknown().

end implement main

goal
    console::runUtf8(main::run).
