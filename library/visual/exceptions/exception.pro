% Raises exceptions and looks into those that are caught.
% Every raiser has a twin, named with `_explicit`, that takes the `programPoint` to blame first.
class exception
    open core

domains
    % What `catch` binds: a raise, and every continue since.
    traceId = trace_raised(descriptor Descriptor); trace_continued(descriptor Descriptor, traceId Earlier).
    % One raise or continue.
    descriptor =
        descriptor(programPointDescriptor Point, exception Exception, kind Kind, namedValue* ExtraInfo,
            gmtTimeValue Time, unsigned ThreadId).
    % Where it happened.
    programPointDescriptor = programPoint.
    % Whether it starts a trace or adds to one.
    kind = raised; continued.
    % A whole trace, latest entry first.
    traceInfo = traceInfo(descriptor* Descriptors).

constants
    % Raised by `raise_error`.
    internal : exception = exception(class_name(), constant_name(), "internal error").
    % Added by `continue_unknown`.
    unknown : exception = exception(class_name(), constant_name(), "unknown error").
    % Raised by `raise_user`.
    user : exception = exception(class_name(), constant_name(), "user error").
    % Raised by `raise_definiteUser`.
    definiteUser : exception = exception(class_name(), constant_name(), "user error").
    % Raised by `raise_notImplemented`.
    notImplemented : exception = exception(class_name(), constant_name(), "not implemented").
    % An index lies outside its list, array or binary.
    indexOutOfRange : exception = exception(class_name(), constant_name(), "the index is out of range").

constants
    % Names the message of `raise_user` in the extra information.
    userMessage_parameter : string = "UserMessage".
    % Names the text of `raise_error` and of the library's own exceptions.
    errorDescription_parameter : string = "ErrorDescription".
    % Names the code of `errorExit`.
    errorCode_parameter : string = "ErrorCode".

predicates
    % Raises Exception.
    raise : (exception Exception, namedValue* ExtraInfo = []) erroneous [programPoint].
    % The same as `raise`.
    raiseDetailed : (exception Exception, namedValue* ExtraInfo) erroneous [programPoint].
    % Raises Exception at Point, with Description as its text.
    raiseDescribed : (programPoint Point, exception Exception, string Description) erroneous.
    % Raises Exception, with the other arguments written as its text.
    raise_exception : (exception Exception, ...) erroneous [programPoint].
    % Raises `internal`, with the arguments written as its text.
    raise_error : (...) erroneous [programPoint].
    % The same, where a value is expected.
    raise_error : (...) -> A erroneous [programPoint].
    % Raises `internal`, with a formatted text.
    raise_errorf : (string Format [formatString], ...) erroneous [programPoint].
    % The same, where a value is expected.
    raise_errorf : (string Format [formatString], ...) -> A erroneous [programPoint].
    % Raises `notImplemented`.
    raise_notImplemented : (string What = "") erroneous [programPoint].
    % Raises `user` with a message for people. Each `%Name` in it is filled in from ExtraInfo.
    raise_user : (string Message, namedValue* ExtraInfo = []) erroneous [programPoint].
    % The same for another exception.
    raise_user : (exception Exception, string Message, namedValue* ExtraInfo = []) erroneous [programPoint].
    % Like `raise_user`, for a message that says all there is to say.
    raise_definiteUser : (string Message, namedValue* ExtraInfo = []) erroneous [programPoint].
    % The same for another exception.
    raise_definiteUser : (exception Exception, string Message, namedValue* ExtraInfo = []) erroneous [programPoint].

predicates
    % Raises Trace again with Exception added to it.
    continueDetailed : (traceId Trace, exception Exception, namedValue* ExtraInfo) erroneous [programPoint].
    % Raises Trace again with `unknown` added, and the other arguments written as its text.
    continue_unknown : (traceId Trace, ...) erroneous [programPoint].
    % Raises Trace again with `user` added. Message is filled in as for `raise_user`.
    continue_user : (traceId Trace, string Message, namedValue* ExtraInfo = []) erroneous [programPoint].

predicates
    % Each entry of Trace, from the latest back to the raise.
    getDescriptor_nd : (traceId Trace) -> descriptor multi.
    % The latest entry of Trace that is Exception.
    tryGetDescriptor : (traceId Trace, exception Exception) -> descriptor determ.
    % The value called Name in the extra information of Descriptor.
    tryGetExtraInfo : (descriptor Descriptor, string Name) -> value determ.
    % The latest text or message in Trace; without one, the description of its first exception.
    tryGetExceptionDescription : (traceId Trace) -> string determ.
    % The code given to `errorExit`, or 0 for any other exception.
    getErrorCode : (traceId Trace) -> unsigned.
    % All entries of Trace.
    getTraceInfo : (traceId Trace) -> traceInfo.

end class exception

implement exception
    open core

class predicates
    clock : () -> unsigned64 [runtime("hornc_coarse_clock")].
    threadId : () -> unsigned [runtime("hornc_thread_id")].
    entry : (programPoint Point, exception Exception, kind Kind, namedValue* ExtraInfo) -> descriptor.
    described : (string Description) -> namedValue*.
    withMessage : (string Message, namedValue* ExtraInfo) -> namedValue*.
    first : (traceId Trace) -> descriptor.

clauses
    entry(Point, Exception, Kind, ExtraInfo) =
        descriptor(Point, Exception, Kind, ExtraInfo, gmtTimeValue(clock()), threadId()).

    described("") = [] :-
        !.
    described(Description) = [namedValue(errorDescription_parameter, string(Description))].

    withMessage(Message, ExtraInfo) =
        [namedValue(userMessage_parameter, string(exceptionDump::fillMessage(Message, ExtraInfo))) | ExtraInfo].

    first(trace_raised(Descriptor)) = Descriptor.
    first(trace_continued(_, Earlier)) = first(Earlier).

clauses
    raise_explicit(Point, Exception, ExtraInfo) :-
        runtime_support::throw(trace_raised(entry(Point, Exception, raised, ExtraInfo))).

    raiseDetailed_explicit(Point, Exception, ExtraInfo) :-
        raise_explicit(Point, Exception, ExtraInfo).

    raiseDescribed(Point, Exception, Description) :-
        raise_explicit(Point, Exception, described(Description)).

    raise_exception_explicit(Point, Exception, ...) :-
        raiseDescribed(Point, Exception, value_api::written(...)).

    raise_error_explicit(Point, ...) :-
        raise_exception_explicit(Point, internal, ...).

    raise_errorf_explicit(Point, Format, ...) :-
        raiseDescribed(Point, internal, value_api::format(Point, Format, ...)).

    raise_notImplemented_explicit(Point, What) :-
        raiseDescribed(Point, notImplemented, What).

    raise_user_explicit(Point, Message, ExtraInfo) :-
        raise_user_explicit(Point, user, Message, ExtraInfo).

    raise_user_explicit(Point, Exception, Message, ExtraInfo) :-
        raise_explicit(Point, Exception, withMessage(Message, ExtraInfo)).

    raise_definiteUser_explicit(Point, Message, ExtraInfo) :-
        raise_user_explicit(Point, definiteUser, Message, ExtraInfo).

    raise_definiteUser_explicit(Point, Exception, Message, ExtraInfo) :-
        raise_user_explicit(Point, Exception, Message, ExtraInfo).

clauses
    raise_error_explicit(Point, ...) = _ :-
        raise_error_explicit(Point, ...).

    raise_errorf_explicit(Point, Format, ...) = _ :-
        raise_errorf_explicit(Point, Format, ...).

clauses
    continueDetailed_explicit(Point, Trace, Exception, ExtraInfo) :-
        runtime_support::throw(trace_continued(entry(Point, Exception, continued, ExtraInfo), Trace)).

    continue_unknown_explicit(Point, Trace, ...) :-
        continueDetailed_explicit(Point, Trace, unknown, described(value_api::written(...))).

    continue_user_explicit(Point, Trace, Message, ExtraInfo) :-
        continueDetailed_explicit(Point, Trace, user, withMessage(Message, ExtraInfo)).

clauses
    getDescriptor_nd(trace_raised(Descriptor)) = Descriptor.
    getDescriptor_nd(trace_continued(Descriptor, _)) = Descriptor.
    getDescriptor_nd(trace_continued(_, Earlier)) = getDescriptor_nd(Earlier).

    tryGetDescriptor(Trace, Exception) = Descriptor :-
        Descriptor = getDescriptor_nd(Trace),
        descriptor(_, Exception, _, _, _, _) = Descriptor,
        !.

    tryGetExtraInfo(descriptor(_, _, _, ExtraInfo, _, _), Name) = Value :-
        Named in ExtraInfo,
        namedValue(Name, Value) = Named,
        !.

    tryGetExceptionDescription(Trace) = Text :-
        Descriptor = getDescriptor_nd(Trace),
        Name in [userMessage_parameter, errorDescription_parameter],
        string(Text) = tryGetExtraInfo(Descriptor, Name),
        !.
    tryGetExceptionDescription(Trace) = Description :-
        descriptor(_, exception(_, _, Description), _, _, _, _) = first(Trace).

    getErrorCode(Trace) = if unsigned(Code) = tryGetExtraInfo(first(Trace), errorCode_parameter) then Code else 0 end if.

    getTraceInfo(Trace) = traceInfo([ Descriptor || Descriptor = getDescriptor_nd(Trace) ]).

end implement exception
