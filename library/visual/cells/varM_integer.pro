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

end implement varM_integer
