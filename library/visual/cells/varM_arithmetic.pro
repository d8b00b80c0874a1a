% A cell that holds a number. Each operation is also a function that returns the new value.
interface varM_arithmetic{@Number} supports varM{@Number}

predicates
    % Adds Amount.
    add : (@Number Amount).
    add : (@Number Amount) -> @Number.
    % Subtracts Amount.
    sub : (@Number Amount).
    sub : (@Number Amount) -> @Number.
    % Adds 1.
    inc : ().
    inc : () -> @Number.
    % Subtracts 1.
    dec : ().
    dec : () -> @Number.
    % Keeps the greater of the value and Other.
    max : (@Number Other).
    max : (@Number Other) -> @Number.
    % Keeps the lesser of the value and Other.
    min : (@Number Other).
    min : (@Number Other) -> @Number.

end interface varM_arithmetic
