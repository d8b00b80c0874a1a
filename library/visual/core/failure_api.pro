% Internal: turns the failure of a primitive for values, streams or files into an exception.
class failure_api
    open core

predicates
    % Raises at Point whatever made this thread's latest primitive fail.
    raise : (programPoint Point) erroneous.
    % The same, for the right side of `otherwise`.
    raise : (programPoint Point) -> A erroneous.

end class failure_api

implement failure_api
    open core

domains
    % In the order of `Cause` in rt/src/failure.rs.
    cause =
        invalidTerm; functorNotFound; expectedChar; unexpectedEnd; outOfRange; wrongType; argumentCount; invalidFormat;
        endOfStream; closedStream; streamError; cannotOpen; fileError.

class predicates
    takeFailure : (cause Cause [out]) -> string Message [runtime("hornc_take_failure")].
    exceptionFor : (cause Cause) -> exception.

clauses
    raise(Point) :-
        Message = takeFailure(Cause),
        exception::raiseDescribed(Point, exceptionFor(Cause), Message).

clauses
    raise(Point) = _ :-
        raise(Point).

clauses
    exceptionFor(invalidTerm) = runtime_exception::invalidTermRepresentation.
    exceptionFor(functorNotFound) = runtime_exception::functorNotFound.
    exceptionFor(expectedChar) = runtime_exception::expectedChar.
    exceptionFor(unexpectedEnd) = runtime_exception::parserUnexpectedEOS.
    exceptionFor(outOfRange) = runtime_exception::arithmeticOverflow.
    exceptionFor(wrongType) = runtime_exception::wrongType.
    exceptionFor(argumentCount) = runtime_exception::wrongNumberArgumentForFormat.
    exceptionFor(invalidFormat) = runtime_exception::invalidFormat.
    exceptionFor(endOfStream) = stream_exception::endOfStream.
    exceptionFor(closedStream) = stream_exception::closedStream.
    exceptionFor(streamError) = stream_exception::streamError.
    exceptionFor(cannotOpen) = fileSystem_api::cannotCreate.
    exceptionFor(fileError) = fileSystem_api::fileError.

end implement failure_api
