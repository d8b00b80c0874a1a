% Describes caught exceptions to people.
class exceptionDump
    open core, exception

predicates
    % Each entry of Trace from the raise on: its cause, its place in the source and its extra information.
    dumpToString : (traceId Trace) -> string.
    % Writes `dumpToString(Trace)` to Stream.
    dump : (outputStream Stream, traceId Trace).
    % Writes `dumpToString(Trace)` to the output stream of `stdio`.
    dumpToStdOutput : (traceId Trace).
    % The same as `dumpToStdOutput`.
    dumpToStdio : (traceId Trace).
    % Describes Trace on standard error, after all that is waiting for standard output.
    reportUncaught : (traceId Trace).
    % The latest message that `raise_user` or `continue_user` put in Trace.
    tryGetUserMessage : (traceId Trace) -> string determ.
    % Message with each `%Name` replaced by the value of that name in Values.
    fillMessage : (string Message, namedValue* Values) -> string.

end class exceptionDump

implement exceptionDump
    open core, exception

class predicates
    dumpEntry : (string Verb, descriptor Descriptor) -> string.
    isText : (string Name) determ.
    dumpValues : (namedValue* Values) -> string.
    contents : (value Value) -> string.
    fill : (string Message, string* Names, string* Texts) -> string [runtime("hornc_fill_message")].

clauses
    dumpToString(trace_raised(Descriptor)) = dumpEntry("raised", Descriptor).
    dumpToString(trace_continued(Descriptor, Earlier)) =
        value_api::written(dumpToString(Earlier), dumpEntry("continued", Descriptor)).

    dumpEntry(Verb, descriptor(Point, exception(Class, Name, Description), _, ExtraInfo, _, _)) = Dump :-
        programPoint(Caller, Predicate, Position) = Point,
        if [namedValue(Key, string(Text)) | Rest] = ExtraInfo, isText(Key) then
            Cause = value_api::written(Description, ": ", Text),
            Values = Rest
        else
            Cause = Description,
            Values = ExtraInfo
        end if,
        % A checked operation knows its position only.
        Place = if Caller = "" then "" else value_api::written(" in ", Caller, "::", Predicate) end if,
        Dump =
            value_api::written(Cause, "\n    ", Class, "::", Name, " ", Verb, Place, " at ", Position, "\n",
                dumpValues(Values)).

    isText(Name) :-
        Name = errorDescription_parameter orelse Name = userMessage_parameter.

    dumpValues([]) = "".
    dumpValues([namedValue(Name, Value) | Rest]) =
        value_api::written("    ", Name, " = ", contents(Value), "\n", dumpValues(Rest)).

    contents(string(X)) = X.
    contents(char(X)) = value_api::written(X).
    contents(integer(X)) = value_api::written(X).
    contents(unsigned(X)) = value_api::written(X).
    contents(integer64(X)) = value_api::written(X).
    contents(unsigned64(X)) = value_api::written(X).
    contents(real(X)) = value_api::written(X).
    contents(boolean(X)) = value_api::written(X).
    contents(binary(X)) = value_api::written(X).
    contents(object(X)) = value_api::written(X).

clauses
    dump(Stream, Trace) :-
        Stream:write(dumpToString(Trace)).

    dumpToStdOutput(Trace) :-
        stdio::write(dumpToString(Trace)).

    dumpToStdio(Trace) :-
        dumpToStdOutput(Trace).

    reportUncaught(Trace) :-
        % With standard error gone too, there is no one left to tell.
        stream_api::tryWrite(stream_api::standardError, "uncaught exception: ", dumpToString(Trace)) orelse succeed.

    tryGetUserMessage(Trace) = Message :-
        string(Message) = tryGetExtraInfo(getDescriptor_nd(Trace), userMessage_parameter),
        !.

    fillMessage(Message, []) = Message :-
        !.
    fillMessage(Message, Values) = fill(Message, Names, Texts) :-
        Names = [ Name || namedValue(Name, _) in Values ],
        Texts = [ contents(Value) || namedValue(_, Value) in Values ].

end implement exceptionDump
