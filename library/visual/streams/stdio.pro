% Reads and writes the current streams. They start as those of `console`, and a program may replace them.
class stdio
    open core

properties
    % Where the predicates of this class read.
    inputStream : inputStream.
    % Where they write.
    outputStream : outputStream.
    % Where those named `_error` write.
    errorStream : outputStream.

predicates
    % Writes the arguments with nothing between them. Strings and characters are quoted only inside other terms.
    write : (...).
    % Writes Format with each `%` field replaced by the next argument.
    writef : (string Format [formatString], ...) [programPoint].
    % Writes the arguments as `toString` spells them.
    writeQuoted : (...).
    % The same as `writeQuoted`.
    present : (...).
    % Ends the line.
    nl : ().
    % Hands all that is buffered to the system.
    flush : () [programPoint].
    % Writes the facts of Database in the form that `consult` reads.
    save : (factDB Database).

predicates
    % Like `write`, to the error stream.
    write_error : (...).
    % Like `writef`, to the error stream.
    writef_error : (string Format [formatString], ...) [programPoint].
    % Like `nl`, to the error stream.
    nl_error : ().
    % Like `flush`, for the error stream.
    flush_error : ().

predicates
    % Reads one term of the type that the context needs, and leaves the rest of its line unread.
    read : () -> A [programPoint].
    % The rest of the line, without its ending. Raises at the end of input, unless it only pauses the console.
    readLine : () -> string [programPoint, ifDiscarded(pauseForLine)].
    % The next character. Raises at the end of input, unless it only pauses the console.
    readChar : () -> char [programPoint, ifDiscarded(pauseForChar)].
    % What `_ = readLine()` calls: it returns "" at the end of console input.
    pauseForLine : () -> string [programPoint].
    % What `_ = readChar()` calls: it returns a line feed at the end of console input.
    pauseForChar : () -> char [programPoint].
    % The next Count characters, or as many as are left.
    readString : (charCount Count) -> string [programPoint].
    % The next Count bytes, or as many as are left, which may be none.
    readBytes : (byteCount Count) -> binary [programPoint].
    % Steps back over the character read last.
    ungetChar : () [programPoint].
    % Succeeds if nothing is left to read.
    endOfStream : () determ [programPoint].
    % Adds the facts in the rest of the input to Database. On a bad fact it raises and changes nothing.
    consult : (factDB Database) [programPoint].

predicates
    % Makes the streams of `console` the current ones.
    attachConsole : ().
    % The property `inputStream`.
    getInputStream : () -> inputStream.
    % The same; there always is one.
    tryGetInputStream : () -> inputStream determ.
    % Sets the property `inputStream`.
    setInputStream : (inputStream Stream).
    % The property `outputStream`.
    getOutputStream : () -> outputStream.
    % The same; there always is one.
    tryGetOutputStream : () -> outputStream determ.
    % Sets the property `outputStream`.
    setOutputStream : (outputStream Stream).
    % The property `errorStream`.
    getErrorStream : () -> outputStream.
    % The same; there always is one.
    tryGetErrorStream : () -> outputStream determ.
    % Sets the property `errorStream`.
    setErrorStream : (outputStream Stream).

end class stdio

implement stdio
    open core

% `none` stands for the console, so that a program that never replaces a stream needs no stream objects.
class facts
    input : optional{inputStream} := none.
    output : optional{outputStream} := none.
    errors : optional{outputStream} := none.

clauses
    attachConsole() :-
        input := none,
        output := none,
        errors := none.

clauses
    inputStream() = isSome(input) otherwise console::inputStream.

    inputStream(Stream) :-
        input := if Stream = console::inputStream then none else some(Stream) end if.

    getInputStream() = inputStream.

    tryGetInputStream() = inputStream.

    setInputStream(Stream) :-
        inputStream := Stream.

clauses
    outputStream() = isSome(output) otherwise console::outputStream.

    outputStream(Stream) :-
        output := if Stream = console::outputStream then none else some(Stream) end if.

    getOutputStream() = outputStream.

    tryGetOutputStream() = outputStream.

    setOutputStream(Stream) :-
        outputStream := Stream.

clauses
    errorStream() = isSome(errors) otherwise console::errorStream.

    errorStream(Stream) :-
        errors := if Stream = console::errorStream then none else some(Stream) end if.

    getErrorStream() = errorStream.

    tryGetErrorStream() = errorStream.

    setErrorStream(Stream) :-
        errorStream := Stream.

clauses
    write(...) :-
        if some(Stream) = output then
            Stream:write(...)
        else
            console::write(...)
        end if.

    writef_explicit(Point, Format, ...) :-
        if some(Stream) = output then
            Stream:writef(Format, ...)
        else
            console::writef_explicit(Point, Format, ...)
        end if.

    writeQuoted(...) :-
        if some(Stream) = output then
            Stream:writeQuoted(...)
        else
            stream_api::writeQuoted(programPoint(), stream_api::standardOutput, ...)
        end if.

    present(...) :-
        if some(Stream) = output then
            Stream:present(...)
        else
            writeQuoted(...)
        end if.

    nl() :-
        if some(Stream) = output then
            Stream:nl()
        else
            console::nl()
        end if.

    flush_explicit(Point) :-
        if some(Stream) = output then
            Stream:flush()
        else
            stream_api::flush(Point, stream_api::standardOutput)
        end if.

    save(Database) :-
        outputStream:save(Database).

clauses
    write_error(...) :-
        if some(Stream) = errors then
            Stream:write(...)
        else
            stream_api::write(programPoint(), stream_api::standardError, ...)
        end if.

    writef_error_explicit(Point, Format, ...) :-
        if some(Stream) = errors then
            Stream:writef(Format, ...)
        else
            stream_api::writef(Point, stream_api::standardError, Format, ...)
        end if.

    nl_error() :-
        if some(Stream) = errors then
            Stream:nl()
        else
            write_error("\n")
        end if.

    % Standard error is not buffered.
    flush_error() :-
        if some(Stream) = errors then
            Stream:flush()
        end if.

clauses
    read_explicit(Point) = if some(Stream) = input then Stream:read() else console::read_explicit(Point) end if.

    readLine_explicit(Point) =
        if some(Stream) = input then Stream:readLine() else console::readLine_explicit(Point) end if.

    readChar_explicit(Point) =
        if some(Stream) = input then Stream:readChar() else console::readChar_explicit(Point) end if.

    pauseForLine_explicit(Point) =
        if some(Stream) = input then Stream:readLine() else console::pauseForLine_explicit(Point) end if.

    pauseForChar_explicit(Point) =
        if some(Stream) = input then Stream:readChar() else console::pauseForChar_explicit(Point) end if.

    readString_explicit(Point, Count) =
        if some(Stream) = input then
            Stream:readString(Count)
        else
            stream_api::readString(Point, stream_api::standardInput, Count)
        end if.

    readBytes_explicit(Point, Count) =
        if some(Stream) = input then
            Stream:readBytes(Count)
        else
            stream_api::readBytes(Point, stream_api::standardInput, Count)
        end if.

    ungetChar_explicit(Point) :-
        if some(Stream) = input then
            Stream:ungetChar()
        else
            stream_api::ungetChar(Point, stream_api::standardInput)
        end if.

    endOfStream_explicit(Point) :-
        if some(Stream) = input then
            Stream:endOfStream()
        else
            stream_api::endOfStream(Point, stream_api::standardInput)
        end if.

    consult_explicit(Point, Database) :-
        if some(Stream) = input then
            Stream:consult(Database)
        else
            factDB_api::consult(Point, stream_api::standardInput, Database, factDB_api::keep)
        end if.

end implement stdio
