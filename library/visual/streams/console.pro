% The standard streams, which are always UTF-8, and the terminal behind them.
% What controls the terminal has no effect when the stream is a file or a pipe.
class console
    open core

properties
    % Standard input.
    inputStream : inputStream (o).
    % Standard output.
    outputStream : outputStream (o).
    % Standard error.
    errorStream : outputStream (o).

predicates
    % Runs Main. An exception that it does not catch is reported on standard error, and the exit status is 1.
    runUtf8 : (runnable Main).
    % The same as `runUtf8`.
    run : (runnable Main, stream::mode Mode = stream::unicode, exe_api::runMode RunMode = exe_api::normal).
    % The same as `runUtf8`.
    run8 : (runnable Main, codePage CodePage = threadAnsi).
    % Attaches `stdio` to the standard streams, as it is when the program starts.
    initUtf8 : ().
    % The same as `initUtf8`.
    init : (stream::mode Mode = stream::unicode).
    % The same as `initUtf8`.
    init8 : (codePage CodePage = threadAnsi).
    % Flushes standard output.
    close : () [programPoint].
    % The same as the property `inputStream`.
    getConsoleInputStream : () -> inputStream.
    % The same as the property `outputStream`.
    getConsoleOutputStream : () -> outputStream.
    % The same as the property `errorStream`.
    getConsoleErrorStream : () -> outputStream.

predicates
    % Writes the arguments with nothing between them. Strings and characters are quoted only inside other terms.
    write : (...).
    % Writes Format with each `%` field replaced by the next argument.
    writef : (string Format [formatString], ...) [programPoint].
    % Ends the line.
    nl : ().
    % Reads one term of the type that the context needs, and leaves the rest of its line unread.
    read : () -> A [programPoint].
    % The rest of the line, without its ending. Raises at the end of input, unless the result is discarded.
    readLine : () -> string [programPoint, ifDiscarded(pauseForLine)].
    % The next character. Raises at the end of input, unless the result is discarded.
    readChar : () -> char [programPoint, ifDiscarded(pauseForChar)].
    % What `_ = readLine()` calls: it returns "" at the end of input.
    pauseForLine : () -> string [programPoint].
    % What `_ = readChar()` calls: it returns a line feed at the end of input.
    pauseForChar : () -> char [programPoint].
    % Skips the rest of a line that is partly read.
    clearInput : () [programPoint].

predicates
    % Clears the screen.
    clearOutput : () [runtime("hornc_terminal_clear")].
    % Sets the title of the terminal's window.
    setConsoleTitle : (string Title).
    % The title that was set last, or "".
    getConsoleTitle : () -> string.
    % Moves the cursor.
    setLocation : (console_native::coord Location).
    % Where the program's own output has left the cursor.
    getLocation : () -> console_native::coord.
    % The number of columns, or 80 without a terminal.
    getConsoleWidth : () -> unsigned16 [runtime("hornc_terminal_width")].
    % Sets the colours of text. Each is a sum of blue 1, green 2, red 4 and bright 8.
    setTextAttribute : (unsigned Foreground, unsigned Background) [runtime("hornc_terminal_set_colours")].
    % The same, with the background times 16 added to the foreground.
    setTextAttribute : (unsigned Attribute).
    % Whether input arrives a line at a time, or a key at a time.
    setModeLine : (boolean ByLine) [runtime("hornc_terminal_set_line_mode")].
    % Whether the terminal shows what is typed.
    setModeEcho : (boolean Echo) [runtime("hornc_terminal_set_echo")].

end class console

implement console
    open core

class facts
    input : inputStream := inputStream_port::new(programPoint(), stream_api::standardInput).
    output : outputStream := outputStream_port::new(programPoint(), stream_api::standardOutput).
    errors : outputStream := outputStream_port::new(programPoint(), stream_api::standardError).

clauses
    inputStream() = input.

    outputStream() = output.

    errorStream() = errors.

    getConsoleInputStream() = input.

    getConsoleOutputStream() = output.

    getConsoleErrorStream() = errors.

clauses
    % The handler around every goal does the reporting.
    runUtf8(Main) :-
        Main().

    run(Main, _, _) :-
        Main().

    run8(Main, _) :-
        Main().

    initUtf8() :-
        stdio::attachConsole().

    init(_) :-
        initUtf8().

    init8(_) :-
        initUtf8().

    close_explicit(Point) :-
        stream_api::flush(Point, stream_api::standardOutput).

clauses
    write(...) :-
        stream_api::write(programPoint(), stream_api::standardOutput, ...).

    writef_explicit(Point, Format, ...) :-
        stream_api::writef(Point, stream_api::standardOutput, Format, ...).

    nl() :-
        write("\n").

    read_explicit(Point) = stream_api::read(Point, stream_api::standardInput).

    readLine_explicit(Point) = stream_api::readLine(Point, stream_api::standardInput).

    readChar_explicit(Point) = stream_api::readChar(Point, stream_api::standardInput).

    pauseForLine_explicit(Point) =
        if stream_api::endOfStream(Point, stream_api::standardInput) then "" else readLine_explicit(Point) end if.

    pauseForChar_explicit(Point) =
        if stream_api::endOfStream(Point, stream_api::standardInput) then '\n' else readChar_explicit(Point) end if.

    clearInput_explicit(Point) :-
        stream_api::finishLine(Point, stream_api::standardInput).

class facts
    title : string := "".

class predicates
    showTitle : (string Title) [runtime("hornc_terminal_set_title")].
    moveCursor : (integer Column, integer Row) [runtime("hornc_terminal_move_cursor")].
    cursorRow : (integer16 Column [out]) -> integer16 Row [runtime("hornc_terminal_cursor")].

clauses
    setConsoleTitle(Title) :-
        title := Title,
        showTitle(Title).

    getConsoleTitle() = title.

    setLocation(console_native::coord(Column, Row)) :-
        moveCursor(Column, Row).

    getLocation() = console_native::coord(Column, Row) :-
        Row = cursorRow(Column).

    setTextAttribute(Attribute) :-
        setTextAttribute(Attribute mod 16, Attribute div 16).

end implement console
