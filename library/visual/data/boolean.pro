% Logical operations on `boolean` values. All arguments are evaluated.
class boolean

predicates
    % The opposite of Value.
    logicalNot : (boolean Value) -> boolean.
    % `true` if both are.
    logicalAnd : (boolean A, boolean B) -> boolean.
    % `true` if at least one is.
    logicalOr : (boolean A, boolean B) -> boolean.
    % `true` if exactly one is.
    logicalXor : (boolean A, boolean B) -> boolean.

end class boolean

implement boolean

clauses
    logicalNot(false) = true.
    logicalNot(true) = false.

    logicalAnd(false, _) = false.
    logicalAnd(true, B) = B.

    logicalOr(false, B) = B.
    logicalOr(true, _) = true.

    logicalXor(false, B) = B.
    logicalXor(true, B) = logicalNot(B).

end implement boolean
