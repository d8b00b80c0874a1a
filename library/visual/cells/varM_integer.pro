% A cell that holds an `integer`.
interface varM_integer supports varM_arithmetic{integer}
end interface varM_integer

% Makes a counter.
class varM_integer : varM_integer

constructors
    % A cell that holds Initial.
    new : (integer Initial = 0).

end class varM_integer

implement varM_integer

facts
    value : integer.

clauses
    new(Initial) :- value := Initial.

    add_explicit(Point, Amount) :-
        value := overflow_api::toInteger(Point, convert(integer64, value) + Amount).
    add_explicit(Point, Amount) = value :- add_explicit(Point, Amount).

    sub_explicit(Point, Amount) :-
        value := overflow_api::toInteger(Point, convert(integer64, value) - Amount).
    sub_explicit(Point, Amount) = value :- sub_explicit(Point, Amount).

    inc_explicit(Point) :- add_explicit(Point, 1).
    inc_explicit(Point) = add_explicit(Point, 1).

    dec_explicit(Point) :- sub_explicit(Point, 1).
    dec_explicit(Point) = sub_explicit(Point, 1).

    max(Other) :- value := math::max(value, Other).
    max(Other) = value :- max(Other).

    min(Other) :- value := math::min(value, Other).
    min(Other) = value :- min(Other).

end implement varM_integer
