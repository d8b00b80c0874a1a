% The domains and predicates that depend on the compiler itself. They are visible everywhere, and also as `::name`.
class intrinsic

#if platform_bits = 64 #then
domains
    % A signed integer of the size of a pointer.
    integerNative = integer64.
    % An unsigned integer of the size of a pointer.
    unsignedNative = unsigned64.
#else
domains
    % A signed integer of the size of a pointer.
    integerNative = integer.
    % An unsigned integer of the size of a pointer.
    unsignedNative = unsigned.
#endif

domains
    % Text, the same as `string` in every way.
    symbol = string.
    % Bytes, the same as `binary`.
    binaryNonAtomic = binary.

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
