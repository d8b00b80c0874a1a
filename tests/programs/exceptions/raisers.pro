% Every way to raise and continue, and what can be learnt from the trace.
implement main
    open core, stdio, exception

constants
    noFuel : exception = exception(class_name(), constant_name(), "out of fuel").

class predicates
    classInfo : classInfo.
    show : (runnable Raise).
    again : (predicate{traceId} Continue) -> runnable.

clauses
    classInfo("main", "1.0").

    show(Raise) :-
        try
            Raise()
        catch Trace do
            Entries =
                [ tuple(Name, Kind) || descriptor(_, exception(_, Name, _), Kind, _, _, _) = getDescriptor_nd(Trace) ],
            writef("% %; %; %\n", Entries, tryGetExceptionDescription(Trace) otherwise "-",
                exceptionDump::tryGetUserMessage(Trace) otherwise "-", getErrorCode(Trace))
        end try.

    again(Continue) =
        { :-
            try
                raise(noFuel)
            catch Trace do
                Continue(Trace)
            end try
        }.

    run() :-
        Litres = [namedValue("Litres", real(2.5)), namedValue("Car", string("van"))],
        show({ :- raise(noFuel) }),
        show({ :- raiseDetailed(noFuel, Litres) }),
        show({ :- raise_exception(noFuel, "after ", 3, " km") }),
        show({ :- raise_error("bad ", [1]) }),
        show({ :- write(1 + raise_error("no number")) }),
        show({ :- raise_errorf("% of %", 1, 2) }),
        show({ :- write(string::length(raise_errorf("%5", 1))) }),
        show({ :- raise_notImplemented() }),
        show({ :- raise_notImplemented("flying") }),
        show({ :- raise_user("100% wrong") }),
        show({ :- raise_user("The %Car needs %Litres l", Litres) }),
        show({ :- raise_user(noFuel, "Empty") }),
        show({ :- raise_definiteUser("Stop") }),
        show({ :- raise_definiteUser(noFuel, "Stop the %Car", Litres) }),
        show({ :- errorExit(7) }),
        show(again({ (Trace) :- continue_unknown(Trace, "while ", "driving") })),
        show(again({ (Trace) :- continue_user(Trace, "The %Car stopped", Litres) })),
        show(again({ (Trace) :- continueDetailed(Trace, indexOutOfRange, []) })),
        show({ :- common_exception::raise_error(classInfo, predicate_name(), "old ", 1) }),
        show({ :- common_exception::raise_error("new ", 1) }),
        show({ :- common_exception::raise_errorf("% %", 1, 2) }),
        show({ :- common_exception::raise_user(classInfo, predicate_name(), "Old") }),
        show({ :- common_exception::raise_user("New") }),
        show({ :- common_exception::raise_notImplemented() }),
        show(again({ (Trace) :- common_exception::continue_unknown(Trace, classInfo, predicate_name(), "old") })),
        Format = string::concat("%", " %"),
        show({ :- writef(Format, 1) }),
        show({ :- writef(Format, 1, 2, 3) }),
        try
            raise_explicit(programPoint("car", "drive", "car.pro:1:2"), noFuel, Litres)
        catch Caught do
            if Descriptor = tryGetDescriptor(Caught, noFuel), not(_ = tryGetDescriptor(Caught, internal)) then
                descriptor(_, _, _, _, gmtTimeValue(Ticks), ThreadId) = Descriptor,
                write([ Value || Name in ["Car", "Bus"], Value = tryGetExtraInfo(Descriptor, Name) ]),
                write(toBoolean(Ticks > 132000000000000000), toBoolean(ThreadId > 0), "\n")
            end if,
            exceptionDump::dumpToStdOutput(Caught),
            exceptionDump::dumpToStdio(Caught),
            Dump = outputStream_string::getString({ (Stream) :- exceptionDump::dump(Stream, Caught) }),
            write(toBoolean(Dump = exceptionDump::dumpToString(Caught)), "\n")
        end try.

end implement main

goal
    console::runUtf8(main::run).
