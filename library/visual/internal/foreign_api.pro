% Internal: what generated code calls where it meets C.
class foreign_api
    open core

predicates
    % The function with one of Names in Library. Cache is the address of a global that starts as null.
    find : (programPoint Point, pointer Cache, string Library, string* Names) -> pointer.
    % Raises unless Error, which an imported class gave after a call, is null.
    checkImported : (programPoint Point, string8 Error).
    returned : (programPoint Point) erroneous.

predicates
    % A value that owes nothing to the memory which Value lies in.
    copy : (A Value) -> A.
    % Keeps Value alive for C to read.
    keep : (A Value).
    isNonZero : (unsigned Value) -> boolean.
    toUtf8 : (string Text) -> string8.
    fromUtf8 : (string8 Bytes) -> string.

predicates
    % Each raises unless Text fits a field of that many code units.
    checkInline : (programPoint Point, string Text, unsigned Units).
    checkInline8 : (programPoint Point, string8 Text, unsigned Units).
    copyBytes : (pointer Source, unsigned Count) -> pointer [runtime("hornc_copy_bytes")].

predicates
    callbackRaised : (exception::traceId Trace).
    exportRaised : (exception::traceId Trace).
    % Runs a library's initializers and goal. If they raise, every export fails with that error.
    startLibrary : (runnable Start).

end class foreign_api

implement foreign_api
    open core, foreign_exception, runtime_support

class predicates
    tryFind : (pointer Cache, string Library, string* Names, string LibraryError [out]) -> pointer
        [runtime("hornc_find_function")].
clauses
    find(Point, Cache, Library, Names) = Function :-
        Function = tryFind(Cache, Library, Names, Error),
        if Error <> "" then
            exception::raiseDescribed(Point, libraryNotFound, value_api::written(Library, ": ", Error))
        elseif Function = null, [Name | _] = Names then
            exception::raiseDescribed(Point, functionNotFound, value_api::written(Name, " is not in ", Library))
        end if.

    checkImported(Point, Error) :-
        if toBits(Error) <> 0 then
            exception::raiseDescribed(Point, raisedInLibrary, fromUtf8(Error))
        end if.

    returned(Point) :-
        exception::raise_explicit(Point, unexpectedReturn, []).

class predicates
    copyBits : (typeLibrary Type, unsigned64 Bits) -> unsigned64 [runtime("hornc_value_copy")].
    keepBits : (unsigned64 Bits) [runtime("hornc_keep_for_c")].
clauses
    copy(Value) = fromBits(copyBits(typeLibraryOf(A), toBits(Value))).

    keep(Value) :-
        keepBits(toBits(Value)).

    isNonZero(Value) = toBoolean(Value <> 0).

    toUtf8(Text) = string8::toUtf8(Text).

    fromUtf8(Bytes) = string8::fromUtf8(Bytes).

class predicates
    checkLength : (programPoint Point, charCount Length, unsigned Units).
clauses
    checkInline(Point, Text, Units) :-
        checkLength(Point, string::length(Text), Units).

    checkInline8(Point, Text, Units) :-
        checkLength(Point, string8::length(Text), Units).

    checkLength(Point, Length, Units) :-
        if convert(unsigned, Length) > Units then
            Message = value_api::written("text of length ", Length, " does not fit an inline field of ", Units),
            exception::raiseDescribed(Point, runtime_exception::valueCannotBeConvertedToType, Message)
        end if.

class predicates
    tryRaiseAfterC : (exception::traceId Trace) determ [runtime("hornc_raise_after_c")].
    noteFailure : (string Description) [runtime("hornc_export_failed")].
clauses
    callbackRaised(Trace) :-
        if not(tryRaiseAfterC(Trace)) then
            exceptionDump::reportUncaught(Trace),
            programControl::setApplicationExitCode(1)
        end if.

    exportRaised(Trace) :-
        noteFailure(string::trim(exceptionDump::dumpToString(Trace))).

    startLibrary(Start) :-
        try
            Start()
        catch Trace do
            exportRaised(Trace)
        end try.

end implement foreign_api
