% Operations on the bits of unsigned numbers.
class bit

predicates
    % The bits that are set in both.
    bitAnd : (unsigned A, unsigned B) -> unsigned.
    bitAnd : (unsigned64 A, unsigned64 B) -> unsigned64.
    bitAnd : (unsignedNative A, unsignedNative B) -> unsignedNative.
    % The bits that are set in any.
    bitOr : (unsigned A, unsigned B) -> unsigned.
    bitOr : (unsigned64 A, unsigned64 B) -> unsigned64.
    bitOr : (unsignedNative A, unsignedNative B) -> unsignedNative.
    bitOr : (unsigned A, unsigned B, unsigned C) -> unsigned.
    bitOr : (unsigned64 A, unsigned64 B, unsigned64 C) -> unsigned64.
    bitOr : (unsignedNative A, unsignedNative B, unsignedNative C) -> unsignedNative.
    bitOr : (unsigned A, unsigned B, unsigned C, unsigned D) -> unsigned.
    bitOr : (unsigned64 A, unsigned64 B, unsigned64 C, unsigned64 D) -> unsigned64.
    bitOr : (unsignedNative A, unsignedNative B, unsignedNative C, unsignedNative D) -> unsignedNative.
    bitOr : (unsigned A, unsigned B, unsigned C, unsigned D, unsigned E) -> unsigned.
    bitOr : (unsigned64 A, unsigned64 B, unsigned64 C, unsigned64 D, unsigned64 E) -> unsigned64.
    bitOr : (unsignedNative A, unsignedNative B, unsignedNative C, unsignedNative D, unsignedNative E)
        -> unsignedNative.
    % The bits that are set in exactly one.
    bitXor : (unsigned A, unsigned B) -> unsigned.
    bitXor : (unsigned64 A, unsigned64 B) -> unsigned64.
    bitXor : (unsignedNative A, unsignedNative B) -> unsignedNative.
    % The bits that are not set.
    bitNot : (unsigned A) -> unsigned.
    bitNot : (unsigned64 A) -> unsigned64.
    bitNot : (unsignedNative A) -> unsignedNative.
    % Shifts towards the high end, dropping the bits that leave.
    bitLeft : (unsigned A, unsigned Count) -> unsigned.
    bitLeft : (unsigned64 A, unsigned64 Count) -> unsigned64.
    bitLeft : (unsignedNative A, unsignedNative Count) -> unsignedNative.
    % Shifts towards the low end, dropping the bits that leave.
    bitRight : (unsigned A, unsigned Count) -> unsigned.
    bitRight : (unsigned64 A, unsigned64 Count) -> unsigned64.
    bitRight : (unsignedNative A, unsignedNative Count) -> unsignedNative.
    % Flags without the bits of Mask.
    clear : (unsigned Flags, unsigned Mask) -> unsigned.
    clear : (unsigned64 Flags, unsigned64 Mask) -> unsigned64.
    clear : (unsignedNative Flags, unsignedNative Mask) -> unsignedNative.
    % Succeeds if Flags has any bit of Mask.
    isSet : (unsigned Flags, unsigned Mask) determ.
    isSet : (unsigned64 Flags, unsigned64 Mask) determ.
    isSet : (unsignedNative Flags, unsignedNative Mask) determ.
    % Whether Flags has any bit of Mask.
    bit2boolean : (unsigned Flags, unsigned Mask) -> boolean.
    % The number of bits that are set.
    bitCount : (unsigned A) -> unsigned.

end class bit

implement bit

clauses % unsigned
    bitAnd(A, B) = A ** B.
    bitOr(A, B) = A ++ B.
    bitOr(A, B, C) = A ++ B ++ C.
    bitOr(A, B, C, D) = A ++ B ++ C ++ D.
    bitOr(A, B, C, D, E) = A ++ B ++ C ++ D ++ E.
    bitXor(A, B) = A ^^ B.
    bitNot(A) = ~~A.
    bitLeft(A, Count) = A << Count.
    bitRight(A, Count) = A >> Count.
    clear(Flags, Mask) = Flags -- Mask.
    isSet(Flags, Mask) :- Flags ** Mask <> 0.

clauses % unsigned64
    bitAnd(A, B) = A ** B.
    bitOr(A, B) = A ++ B.
    bitOr(A, B, C) = A ++ B ++ C.
    bitOr(A, B, C, D) = A ++ B ++ C ++ D.
    bitOr(A, B, C, D, E) = A ++ B ++ C ++ D ++ E.
    bitXor(A, B) = A ^^ B.
    bitNot(A) = ~~A.
    bitLeft(A, Count) = A << Count.
    bitRight(A, Count) = A >> Count.
    clear(Flags, Mask) = Flags -- Mask.
    isSet(Flags, Mask) :- Flags ** Mask <> 0.

clauses % unsignedNative
    bitAnd(A, B) = A ** B.
    bitOr(A, B) = A ++ B.
    bitOr(A, B, C) = A ++ B ++ C.
    bitOr(A, B, C, D) = A ++ B ++ C ++ D.
    bitOr(A, B, C, D, E) = A ++ B ++ C ++ D ++ E.
    bitXor(A, B) = A ^^ B.
    bitNot(A) = ~~A.
    bitLeft(A, Count) = A << Count.
    bitRight(A, Count) = A >> Count.
    clear(Flags, Mask) = Flags -- Mask.
    isSet(Flags, Mask) :- Flags ** Mask <> 0.

clauses
    bit2boolean(Flags, Mask) = toBoolean(isSet(Flags, Mask)).

    % Adds up neighbouring fields of 1, 2, 4, 8 and 16 bits.
    bitCount(A) = (Halves + (Halves >> 16)) ** 0x3F :-
        Pairs = A - ((A >> 1) ** 0x55555555),
        Nibbles = (Pairs ** 0x33333333) + ((Pairs >> 2) ** 0x33333333),
        Bytes = (Nibbles + (Nibbles >> 4)) ** 0x0F0F0F0F,
        Halves = Bytes + (Bytes >> 8).

end implement bit
