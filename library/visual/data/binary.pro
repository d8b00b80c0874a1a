% Blocks of bytes. An index counts elements of the type that is read or written, in the machine's byte order.
% An index or a range beyond the binary raises `exception::indexOutOfRange`.
class binary
    open core

predicates
    % A binary of Size zeros.
    createAtomic : (byteCount Size) -> binary [programPoint].
    % A binary with the same bytes that changes independently.
    createCopyAtomic : (binary Bytes) -> binary.
    % The number of bytes.
    getSize : (binary Bytes) -> byteCount.
    % The bytes of First, then those of Second.
    concatAtomic : (binary First, binary Second) -> binary [programPoint].
    % A copy of Count bytes from Offset.
    getBinaryAtomic : (binary Bytes, byteCount Offset, byteCount Count) -> binary [programPoint].
    % A copy that is cut to Size, or padded with zeros.
    resizeAtomic : (binary Bytes, byteCount Size) -> binary [programPoint].
    % The offset at which Needle first occurs.
    search : (binary Bytes, binary Needle) -> byteCount determ [runtime("hornc_binary_search")].

predicates
    % The element at Index.
    getIndexed_unsigned8 : (binary Bytes, positive Index) -> unsigned8 [programPoint].
    getIndexed_unsigned16 : (binary Bytes, positive Index) -> unsigned16 [programPoint].
    getIndexed_unsigned : (binary Bytes, positive Index) -> unsigned [programPoint].
    getIndexed_unsigned64 : (binary Bytes, positive Index) -> unsigned64 [programPoint].
    getIndexed_integer8 : (binary Bytes, positive Index) -> integer8 [programPoint].
    getIndexed_integer16 : (binary Bytes, positive Index) -> integer16 [programPoint].
    getIndexed_integer : (binary Bytes, positive Index) -> integer [programPoint].
    getIndexed_integer64 : (binary Bytes, positive Index) -> integer64 [programPoint].
    getIndexed_real : (binary Bytes, positive Index) -> real [programPoint].
    getIndexed_real32 : (binary Bytes, positive Index) -> real32 [programPoint].
    % Changes the element at Index, in place.
    setIndexed_unsigned8 : (binary Bytes, positive Index, unsigned8 Value) [programPoint].
    setIndexed_unsigned16 : (binary Bytes, positive Index, unsigned16 Value) [programPoint].
    setIndexed_unsigned : (binary Bytes, positive Index, unsigned Value) [programPoint].
    setIndexed_unsigned64 : (binary Bytes, positive Index, unsigned64 Value) [programPoint].
    setIndexed_integer8 : (binary Bytes, positive Index, integer8 Value) [programPoint].
    setIndexed_integer16 : (binary Bytes, positive Index, integer16 Value) [programPoint].
    setIndexed_integer : (binary Bytes, positive Index, integer Value) [programPoint].
    setIndexed_integer64 : (binary Bytes, positive Index, integer64 Value) [programPoint].
    setIndexed_real : (binary Bytes, positive Index, real Value) [programPoint].
    setIndexed_real32 : (binary Bytes, positive Index, real32 Value) [programPoint].

end class binary

implement binary
    open core

constants
    % The field before the bytes, which counts itself too.
    sizeFieldBytes = 4.

class predicates
    tryCreate : (unsigned64 Size) -> binary determ [runtime("hornc_binary_create")].
    copy : (binary Source, byteCount From, binary Target, byteCount To, byteCount Count) [runtime("hornc_binary_copy")].

clauses
    createAtomic_explicit(Point, Size) = create(Point, Size).

    createCopyAtomic(Bytes) = resizeAtomic(Bytes, getSize(Bytes)).

    getSize(Bytes) = Field - sizeFieldBytes :-
        Address = hasDomain(unsignedNative, uncheckedConvert(unsignedNative, Bytes) - sizeFieldBytes),
        Field = hasDomain(unsigned, runtime_support::loadElement(uncheckedConvert(pointer, Address), 0)).

    concatAtomic_explicit(Point, First, Second) = Both :-
        Both = create(Point, wide(getSize(First)) + wide(getSize(Second))),
        copy(First, 0, Both, 0, getSize(First)),
        copy(Second, 0, Both, getSize(First), getSize(Second)).

    getBinaryAtomic_explicit(Point, Bytes, Offset, Count) = Part :-
        checkRange(Point, Bytes, Offset, Count),
        Part = create(Point, Count),
        copy(Bytes, Offset, Part, 0, Count).

    resizeAtomic_explicit(Point, Bytes, Size) = Resized :-
        Resized = create(Point, Size),
        copy(Bytes, 0, Resized, 0, math::min(Size, getSize(Bytes))).

clauses
    getIndexed_unsigned8_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_unsigned16_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_unsigned_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_unsigned64_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_integer8_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_integer16_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_integer_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_integer64_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_real_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).
    getIndexed_real32_explicit(Point, Bytes, Index) = load(Point, Bytes, Index).

    setIndexed_unsigned8_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_unsigned16_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_unsigned_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_unsigned64_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_integer8_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_integer16_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_integer_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_integer64_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_real_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).
    setIndexed_real32_explicit(Point, Bytes, Index, Value) :- store(Point, Bytes, Index, Value).

class predicates
    wide : (byteCount Count) -> unsigned64.
    create : (programPoint Point, unsigned64 Size) -> binary.
    load : (programPoint Point, binary Bytes, positive Index) -> A.
    store : (programPoint Point, binary Bytes, positive Index, A Value).
    checkElement : (programPoint Point, binary Bytes, positive Index, integer ElementSize).
    checkRange : (programPoint Point, binary Bytes, unsigned64 Offset, unsigned64 Count).
clauses
    wide(Count) = Count.

    create(_, Size) = Bytes :- Bytes = tryCreate(Size), !.
    create(Point, Size) = _ :-
        Details = [namedValue("Size", unsigned64(Size))],
        exception::raise_explicit(Point, runtime_exception::valueCannotBeConvertedToType, Details).

    load(Point, Bytes, Index) = runtime_support::loadElement(uncheckedConvert(pointer, Bytes), Index) :-
        checkElement(Point, Bytes, Index, sizeOfDomain(A)).

    store(Point, Bytes, Index, Value) :-
        checkElement(Point, Bytes, Index, sizeOfDomain(A)),
        runtime_support::storeElement(uncheckedConvert(pointer, Bytes), Index, Value).

    checkElement(Point, Bytes, Index, ElementSize) :-
        Count = convert(unsigned64, ElementSize),
        checkRange(Point, Bytes, convert(unsigned64, Index) * Count, Count).

    checkRange(_, Bytes, Offset, Count) :- Offset + Count <= wide(getSize(Bytes)), !.
    checkRange(Point, Bytes, Offset, Count) :-
        exception::raise_explicit(Point, exception::indexOutOfRange, [
            namedValue("Offset", unsigned64(Offset)),
            namedValue("Count", unsigned64(Count)),
            namedValue("Size", unsigned(getSize(Bytes)))
        ]).

end implement binary
