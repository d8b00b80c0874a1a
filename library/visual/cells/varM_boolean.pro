% A cell that holds a `boolean`.
interface varM_boolean supports varM{boolean}

predicates
    % Succeeds if the value is `true`.
    isTrue : () determ.
    % Succeeds if the value is `false`.
    isFalse : () determ.
    % Makes the value `true`.
    setTrue : ().
    % Makes the value `false`.
    setFalse : ().
    % Inverts the value.
    not_ : ().
    % Makes the value `false` if Other is.
    and_ : (boolean Other).
    % Makes the value `true` if Other is.
    or_ : (boolean Other).
    % Inverts the value if Other is `true`.
    xor : (boolean Other).

end interface varM_boolean

% Makes a flag.
class varM_boolean : varM_boolean

constructors
    % A cell that holds Initial.
    new : (boolean Initial = false).

end class varM_boolean

implement varM_boolean

facts
    value : boolean.

clauses
    new(Initial) :- value := Initial.

    isTrue() :- true = value.

    isFalse() :- false = value.

    setTrue() :- value := true.

    setFalse() :- value := false.

    not_() :- value := boolean::logicalNot(value).

    and_(Other) :- value := boolean::logicalAnd(value, Other).

    or_(Other) :- value := boolean::logicalOr(value, Other).

    xor(Other) :- value := boolean::logicalXor(value, Other).

end implement varM_boolean
