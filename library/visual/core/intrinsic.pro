% The predicates that the compiler implements itself. They are visible everywhere, and also as `::name`.
class intrinsic

predicates
    % The standard order of two values: numbers by size, text by code unit, terms by functor and then by arguments.
    compare : (A Left, A Right) -> compareResult [intrinsic].
    % The bytes that Value takes: the contents of a string or a binary, the fields of a structure.
    sizeOf : (A Value) -> core::positive [intrinsic].
    % The arguments as a list.
    fromEllipsis : (...) -> any* [intrinsic].

end class intrinsic

implement intrinsic
end implement intrinsic
