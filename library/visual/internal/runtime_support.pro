% Internal: what generated code calls for the constructs of the language, and the operations of the
% compiler that the rest of the library builds on.
class runtime_support
    open core

predicates
    % A value's bits, zero-extended, and the value again.
    toBits : (A Value) -> unsigned64 [intrinsic].
    fromBits : (unsigned64 Bits) -> A [intrinsic].
    % The type that an `any` records for the elements of a list, and such a value from its bits.
    typeInAny : (A* Witness) -> typeLibrary [intrinsic].
    tryNarrow : (unsigned64 Bits) -> A determ [intrinsic].
    % The value that a reader of text or bytes has made, without its retired functors and with
    % the ranges of its reals checked.
    fromStored : (unsigned64 Bits) -> A.
    tryFromStored : (unsigned64 Bits) -> A determ.
    % Succeeds if Value has a type of numbers or characters that includes zero.
    hasZero : (A Value) determ [intrinsic].
    % Elements of an array on the collected heap. Nothing checks the index.
    loadElement : (pointer Base, positive Index) -> A [intrinsic].
    storeElement : (pointer Base, positive Index, A Value) [intrinsic].
    % Zeroed room for an array that may hold pointers.
    newArray : (unsignedNative Bytes) -> pointer [runtime("hornc_allocate")].
    % Unwinds to the innermost `try`.
    throw : (exception::traceId Trace) erroneous [intrinsic].

predicates
    % Runs the program: the goal, the report of what it raises, and the finalizers.
    run : (runnable Goal).
    % Raises for a checked operation that has no result. Kind is a `Fault` of the run time's interface.
    fault : (integer Kind, string Position) erroneous.
    % Raises one of the language's own exceptions. Subject, unless empty, names what it concerns.
    raise : (programPoint Point, exception Exception, string Subject) erroneous.
    registerFinalizer : (object Object, runnable Finalize).

predicates
    member_nd : (A* List) -> A nondeterm.
    join : (A* First, A* Second) -> A*.
    applyType : (typeLibrary Template, typeLibrary* Arguments) -> typeLibrary [runtime("hornc_type_apply")].
    compareValues : (typeLibrary Type, unsigned64 Left, unsigned64 Right) -> integer [runtime("hornc_value_compare")].
    compareAcrossSigns : (integer64 Left, unsigned64 Right) -> integer.
    stringBytes : (string Text) -> positive.
    binaryBytes : (binary Bytes) -> positive.

predicates
    % Each fails if the power overflows.
    integerPower : (integer64 Base, integer64 Exponent, programPoint Point) -> integer64 determ.
    unsignedPower : (unsigned64 Base, unsigned64 Exponent, programPoint Point) -> unsigned64 determ.
    realPower : (real Base, real Exponent, programPoint Point) -> real determ.

predicates
    newTable : (typeLibrary RowType) -> pointer [runtime("hornc_facts_new")].
    addRowFirst : (pointer Table, pointer Row) [runtime("hornc_facts_asserta")].
    addRowLast : (pointer Table, pointer Row) [runtime("hornc_facts_assertz")].
    addRows : (pointer Table, pointer* Rows).
    % Fails if another thread has removed the row first.
    removeRow : (pointer Table, pointer Cursor) determ [runtime("hornc_facts_retract")].
    clearTable : (pointer Table) [runtime("hornc_facts_clear")].
    hash : (unsigned64 Seed, typeLibrary Type, unsigned64 Bits) -> unsigned64 [runtime("hornc_hash")].
    % The cursors of the rows whose parts in Key may have Hash.
    cursor_nd : (pointer Table, unsigned64 Key, unsigned64 Hash) -> pointer nondeterm.

predicates
    newMonitor : () -> pointer [runtime("hornc_monitor_new")].
    enterMonitor : (pointer Monitor) [runtime("hornc_monitor_enter")].
    leaveMonitor : (pointer Monitor) [runtime("hornc_monitor_leave")].
    % Lets other threads through the monitor until Guard succeeds.
    awaitGuard : (pointer Monitor, predicate_dt{} Guard).

end class runtime_support

implement runtime_support
    open core, runtime_exception

clauses
    run(Goal) :-
        reportingFaults(Goal),
        runFinalizers(true).

class predicates
    upgraded : (A Stored) -> A [intrinsic].
clauses
    fromStored(Bits) = upgraded(fromBits(Bits)).

    tryFromStored(Bits) = Value :-
        try Value = fromStored(Bits) catch _ do fail end try.

class predicates
    reportingFaults : (runnable Action).
clauses
    reportingFaults(Action) :-
        try
            Action()
        catch Trace do
            exceptionDump::reportUncaught(Trace),
            programControl::setApplicationExitCode(1)
        end try.

clauses
    fault(Kind, Position) :-
        exception::raise_explicit(programPoint("", "", Position), faultException(Kind), []).

class predicates
    faultException : (integer Kind) -> exception.
clauses
    faultException(0) = arithmeticOverflow :- !.
    faultException(1) = divisionByZero :- !.
    faultException(2) = valueCannotBeConvertedToType :- !.
    faultException(3) = realOverflow :- !.
    faultException(_) = realDivideByZero.

clauses
    raise(Point, Exception, "") :-
        !,
        exception::raise_explicit(Point, Exception, []).
    raise(Point, Exception, Subject) :-
        exception::raiseDescribed(Point, Exception, Subject).

class predicates
    watch : (object Object, runnable Finalize) [runtime("hornc_finalizer_register")].
    tryNextFinalizer : (boolean EvenIfReachable) -> runnable determ [runtime("hornc_finalizer_next")].
    runFinalizers : (boolean EvenIfReachable).
clauses
    % Finalizers that are due run here, so that a loop which makes such objects also frees them.
    registerFinalizer(Object, Finalize) :-
        watch(Object, Finalize),
        runFinalizers(false).

    runFinalizers(EvenIfReachable) :-
        if Finalize = tryNextFinalizer(EvenIfReachable) then
            reportingFaults(Finalize),
            runFinalizers(EvenIfReachable)
        end if.

clauses
    member_nd([Element | _]) = Element.
    member_nd([_ | Rest]) = member_nd(Rest).

    join([], Second) = Second.
    join([Item | Rest], Second) = [Item | join(Rest, Second)].

    compareAcrossSigns(Left, Right) = if Left < 0 then -1 else order(convert(unsigned64, Left), Right) end if.

    stringBytes(Text) = 2 * (string::length(Text) + 1).

    binaryBytes(Bytes) = convert(positive, binary::getSize(Bytes)).

class predicates
    order : (unsigned64 Left, unsigned64 Right) -> integer.
clauses
    order(Left, Right) = if Left < Right then -1 elseif Left > Right then 1 else 0 end if.

class predicates
    tryMultiply : (A Left, A Right) -> A determ [intrinsic].
    tryPower : (A Base, unsigned64 Exponent, A Factor) -> A determ.
    pow : (real Base, real Exponent) -> real [runtime("pow"), pure].
clauses
    integerPower(Base, Exponent, _) = tryPower(Base, convert(unsigned64, Exponent), 1) :-
        Exponent >= 0,
        !.
    % A negative exponent gives the whole part of the reciprocal.
    integerPower(0, _, Point) = _ :-
        !,
        raise(Point, divisionByZero, "").
    integerPower(Base, Exponent, _) = if Base < -1 or Base > 1 then 0 elseif Exponent mod 2 = 0 then 1 else Base end if.

    unsignedPower(Base, Exponent, _) = tryPower(Base, Exponent, 1).

    realPower(Base, Exponent, Point) = Power :-
        Power = pow(Base, Exponent),
        if Base = 0 and Exponent < 0 then
            raise(Point, realDivideByZero, "")
        elseif Base < 0 and not(Power >= 0 or Power < 0) then
            raise(Point, valueCannotBeConvertedToType, "a negative number has no fractional power")
        end if,
        Power >= lowerBound(real),
        Power <= upperBound(real).

    % Factor times Base to the Exponent, by squaring.
    tryPower(_, 0, Factor) = Factor :-
        !.
    tryPower(Base, 1, Factor) = tryMultiply(Factor, Base) :-
        !.
    tryPower(Base, Exponent, Factor) = tryPower(tryMultiply(Base, Base), Exponent div 2, Next) :-
        Next = if Exponent mod 2 = 0 then Factor else tryMultiply(Factor, Base) end if.

class predicates
    firstCursor : (pointer Table, unsigned64 Key, unsigned64 Hash) -> pointer [runtime("hornc_facts_first")].
    resume : (pointer Table, pointer Cursor) -> pointer [runtime("hornc_facts_next")].
    nextCursor : (pointer Table, pointer Cursor) -> pointer.
    onwards_nd : (pointer Table, pointer Cursor) -> pointer nondeterm.
clauses
    addRows(Table, Rows) :-
        foreach Row in Rows do
            addRowLast(Table, Row)
        end foreach.

    cursor_nd(Table, Key, Hash) = onwards_nd(Table, firstCursor(Table, Key, Hash)).

    % The next row is looked for only on backtracking, so a scan sees what has changed meanwhile.
    onwards_nd(Table, Cursor) = Found :-
        Cursor <> null,
        (Found = Cursor or Found = onwards_nd(Table, nextCursor(Table, Cursor))).

    % The link of a retracted fact leads to itself.
    nextCursor(Table, Cursor) = if Next = Cursor then resume(Table, Cursor) else Next end if :-
        Next = hasDomain(pointer, loadElement(Cursor, 0)).

class predicates
    waitForLeave : (pointer Monitor) [runtime("hornc_monitor_wait")].
clauses
    awaitGuard(Monitor, Guard) :-
        if not(Guard()) then
            waitForLeave(Monitor),
            awaitGuard(Monitor, Guard)
        end if.

end implement runtime_support
