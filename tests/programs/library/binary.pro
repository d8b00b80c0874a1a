% Every predicate of `binary`. Each `==` raises if its sides differ.

implement main
    open core, binary

class predicates
    raises : (exception Expected, runnable Action).
clauses
    raises(Expected, Action) :-
        try
            Action(),
            stdio::write("missing: ", Expected, "\n")
        catch Trace do
            if not(_ = exception::tryGetDescriptor(Trace, Expected)) then exception::continue_unknown(Trace) end if
        end try.

class predicates
    wholes : ().
clauses
    wholes() :-
        $[0, 0, 0] == createAtomic(3),
        [0, 2] == [getSize(createAtomic(0)), getSize($[1, 2])],
        $[1, 2, 3] == concatAtomic($[1], $[2, 3]),
        [$[2, 3], $[]] == [getBinaryAtomic($[1, 2, 3], 1, 2), getBinaryAtomic($[1], 1, 0)],
        [$[1], $[1, 2, 0]] == [resizeAtomic($[1, 2], 1), resizeAtomic($[1, 2], 3)],
        true == toBoolean(1 = search($[1, 1, 2], $[1, 2]) and not(_ = search($[1], $[1, 2]))),
        raises(exception::indexOutOfRange, { :- _ = getBinaryAtomic($[1, 2], 1, upperBound(unsigned)) }),
        raises(runtime_exception::valueCannotBeConvertedToType, { :- _ = createAtomic(upperBound(unsigned)) }),
        stdio::write("wholes\n").

class predicates
    elements : ().
clauses
    elements() :-
        Original = createAtomic(8),
        B = createCopyAtomic(Original),
        setIndexed_unsigned8(B, 0, 0xFE),
        setIndexed_integer8(B, 1, -1),
        setIndexed_unsigned16(B, 1, 0xFFFF),
        setIndexed_integer(B, 1, -1),
        $[0xFE, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF] == B,
        createAtomic(8) == Original,
        tuple(-2, -2, -2, -2) == tuple(getIndexed_integer8(B, 0), getIndexed_integer16(B, 0), getIndexed_integer(B, 0),
            getIndexed_integer64(B, 0)),
        tuple(0xFE, 0xFFFF, 0xFFFFFFFE) ==
            tuple(getIndexed_unsigned8(B, 0), getIndexed_unsigned16(B, 3), getIndexed_unsigned(B, 0)),
        setIndexed_real(B, 0, 1),
        0x3FF0000000000000 == getIndexed_unsigned64(B, 0),
        setIndexed_unsigned64(B, 0, 0x4000000000000000),
        2 == getIndexed_real(B, 0),
        setIndexed_integer64(B, 0, 0),
        setIndexed_real32(B, 0, 0.5),
        setIndexed_unsigned(B, 1, 0x3F800001),
        setIndexed_integer16(B, 2, 0),
        [0.5, 1] == [getIndexed_real32(B, 0), getIndexed_real32(B, 1)],
        raises(exception::indexOutOfRange, { :- _ = getIndexed_unsigned($[1, 2, 3], 0) }),
        raises(exception::indexOutOfRange, { :- setIndexed_real(B, 0x20000000, 0) }),
        Literal = $[7, 7, 7, 7, 7],
        setIndexed_unsigned8(Literal, 4, 9),
        9 == getIndexed_unsigned8(Literal, 4),
        stdio::write("elements\n").

clauses
    run() :-
        wholes(),
        elements().

end implement main

goal
    console::runUtf8(main::run).
