% A cell that holds an `unsigned`.
interface varM_unsigned supports varM_arithmetic{unsigned}
end interface varM_unsigned

% Makes a counter.
class varM_unsigned : varM_unsigned

constructors
    % A cell that holds Initial.
    new : (unsigned Initial = 0).

end class varM_unsigned

implement varM_unsigned

facts
    value : unsigned.

clauses
    new(Initial) :- value := Initial.

    add_explicit(Point, Amount) :-
        value := overflow_api::toUnsigned(Point, convert(integer64, value) + convert(integer64, Amount)).
    add_explicit(Point, Amount) = value :- add_explicit(Point, Amount).

    sub_explicit(Point, Amount) :-
        value := overflow_api::toUnsigned(Point, convert(integer64, value) - convert(integer64, Amount)).
    sub_explicit(Point, Amount) = value :- sub_explicit(Point, Amount).

    inc_explicit(Point) :- add_explicit(Point, 1).
    inc_explicit(Point) = add_explicit(Point, 1).

    dec_explicit(Point) :- sub_explicit(Point, 1).
    dec_explicit(Point) = sub_explicit(Point, 1).

    max(Other) :- value := math::max(value, Other).
    max(Other) = value :- max(Other).

    min(Other) :- value := math::min(value, Other).
    min(Other) = value :- min(Other).

end implement varM_unsigned
