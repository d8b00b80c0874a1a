implement main
    open core, stdio

domains
    digit = [0..9].
    large = [100..200].

class facts
    weight : (real).

class predicates
    count : (unsigned).
    pick : (digit).
    signs : (integer).
    literals : ().
    throughFact : () nondeterm.
    disjoint : (digit) -> large.
    whole : (real) -> integer.
    nested : (integer*) -> real*.
clauses
    count(_).

    pick(_).

    signs(N) :- count(N).

    literals() :- pick(10), count(-1).

    throughFact() :- weight(W), pick(W).

    disjoint(Digit) = convert(large, Digit).

    whole(R) = R mod 2.

    nested(List) = List.

    run() :- signs(1), write(disjoint(1)).

end implement main

goal
    console::runUtf8(main::run).
