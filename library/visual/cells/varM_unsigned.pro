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

    add(Amount) :- value := value + Amount.
    add(Amount) = value :- add(Amount).

    sub(Amount) :- value := value - Amount.
    sub(Amount) = value :- sub(Amount).

    inc() :- add(1).
    inc() = add(1).

    dec() :- sub(1).
    dec() = sub(1).

    max(Other) :- value := math::max(value, Other).
    max(Other) = value :- max(Other).

    min(Other) :- value := math::min(value, Other).
    min(Other) = value :- min(Other).

end implement varM_unsigned
