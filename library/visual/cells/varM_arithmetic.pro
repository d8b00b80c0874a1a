% A cell that holds a number. Each operation is also a function that returns the new value.
interface varM_arithmetic{@Number} supports varM{@Number}

predicates
    % Adds Amount.
    add : (@Number Amount) [programPoint].
    add : (@Number Amount) -> @Number [programPoint].
    % Subtracts Amount.
    sub : (@Number Amount) [programPoint].
    sub : (@Number Amount) -> @Number [programPoint].
    % Adds 1.
    inc : () [programPoint].
    inc : () -> @Number [programPoint].
    % Subtracts 1.
    dec : () [programPoint].
    dec : () -> @Number [programPoint].
    % Keeps the greater of the value and Other.
    max : (@Number Other).
    max : (@Number Other) -> @Number.
    % Keeps the lesser of the value and Other.
    min : (@Number Other).
    min : (@Number Other) -> @Number.

end interface varM_arithmetic
