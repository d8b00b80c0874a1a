% Internal: the run time's buffered streams, which are known by number.
% A `try` predicate that fails leaves its cause for `failure_api`; the others raise it at Point.
class stream_api
    open core

domains
    % An open stream.
    port = unsigned64.
    % A code page, `utf16` or `bytes`.
    encoding = unsigned.
    % What opening a file for writing does with its contents.
    % With `replace` they are swapped for the new ones in one step when the port is closed.
    disposition = truncate; append; update; replace.

constants
    % Standard input.
    standardInput : port = 0.
    % Standard output.
    standardOutput : port = 1.
    % Standard error.
    standardError : port = 2.
    % Little-endian UTF-16.
    utf16 : encoding = 1200.
    % Not text.
    bytes : encoding = 0xFFFFFFFF.

predicates
    % The encoding that Mode stands for.
    encodingOf : (stream::mode Mode) -> encoding.
    % Opens a file for reading. An encoding that it shows overrules Encoding.
    openInput : (programPoint Point, string Path, encoding Encoding) -> port.
    % Opens a file for writing. If it is empty and Mark is `true`, it gets a byte-order mark.
    openOutput : (programPoint Point, string Path, disposition Disposition, encoding Encoding, boolean Mark) -> port.
    % Opens Text for reading.
    openText : (string Text) -> port [runtime("hornc_port_open_text")].
    % Flushes and closes Port.
    close : (programPoint Point, port Port).
    % Closes Port, dropping what is buffered and any replacement that it was writing.
    abandon : (port Port) [runtime("hornc_port_abandon")].
    % The file's path, or a description.
    name : (port Port) -> string [runtime("hornc_port_name")].
    % Succeeds if an input port holds UTF-16.
    isUtf16 : (port Port) determ [runtime("hornc_port_is_utf16")].
    % See `stream`.
    getPosition : (programPoint Point, port Port) -> fileSize.
    % See `stream`.
    setPosition : (programPoint Point, port Port, fileSize Position).
    % See `stream`.
    setCRLFconversion : (programPoint Point, port Port, boolean Convert).
    % See `stream`.
    setMode : (programPoint Point, port Port, stream::mode Mode).

predicates
    % Like `write`, but fails where that raises.
    tryWrite : (port Port, ...) determ [runtime("hornc_port_write")].
    % See `outputStream`.
    write : (programPoint Point, port Port, ...).
    % See `outputStream`.
    writef : (programPoint Point, port Port, string Format, ...).
    % See `outputStream`.
    writeQuoted : (programPoint Point, port Port, ...).
    % See `outputStream`.
    flush : (programPoint Point, port Port).

predicates
    % See `inputStream`.
    read : (programPoint Point, port Port) -> A.
    % See `inputStream`.
    readLine : (programPoint Point, port Port) -> string.
    % See `inputStream`.
    readChar : (programPoint Point, port Port) -> char.
    % See `inputStream`.
    readString : (programPoint Point, port Port, charCount Count) -> string.
    % See `inputStream`.
    readBytes : (programPoint Point, port Port, byteCount Count) -> binary.
    % See `inputStream`.
    ungetChar : (programPoint Point, port Port).
    % See `inputStream`.
    endOfStream : (programPoint Point, port Port) determ.
    % Skips the rest of a line that is partly read.
    finishLine : (programPoint Point, port Port).

end class stream_api

implement stream_api
    open core

class predicates
    tryOpenInput : (string Path, encoding Encoding) -> port determ [runtime("hornc_port_open_input")].
    tryOpenOutput : (string Path, disposition Disposition, encoding Encoding, boolean Mark) -> port determ
        [runtime("hornc_port_open_output")].
    tryClose : (port Port) determ [runtime("hornc_port_close")].
    tryGetPosition : (port Port) -> fileSize determ [runtime("hornc_port_position")].
    trySetPosition : (port Port, fileSize Position) determ [runtime("hornc_port_set_position")].
    trySetCRLF : (port Port, boolean Convert) determ [runtime("hornc_port_set_crlf")].
    trySetEncoding : (port Port, encoding Encoding) determ [runtime("hornc_port_set_encoding")].

clauses
    encodingOf(stream::unicode) = utf16.
    encodingOf(stream::ansi(CodePage)) = CodePage.
    encodingOf(stream::binary) = bytes.

    openInput(Point, Path, Encoding) = tryOpenInput(Path, Encoding) otherwise failure_api::raise(Point).

    openOutput(Point, Path, Disposition, Encoding, Mark) =
        tryOpenOutput(Path, Disposition, Encoding, Mark) otherwise failure_api::raise(Point).

    close(Point, Port) :-
        tryClose(Port) orelse failure_api::raise(Point).

    getPosition(Point, Port) = tryGetPosition(Port) otherwise failure_api::raise(Point).

    setPosition(Point, Port, Position) :-
        trySetPosition(Port, Position) orelse failure_api::raise(Point).

    setCRLFconversion(Point, Port, Convert) :-
        trySetCRLF(Port, Convert) orelse failure_api::raise(Point).

    setMode(Point, Port, Mode) :-
        trySetEncoding(Port, encodingOf(Mode)) orelse failure_api::raise(Point).

class predicates
    tryWritef : (port Port, string Format, ...) determ [runtime("hornc_port_write_formatted")].
    tryWriteQuoted : (port Port, ...) determ [runtime("hornc_port_write_quoted")].
    tryFlush : (port Port) determ [runtime("hornc_port_flush")].

clauses
    write(Point, Port, ...) :-
        tryWrite(Port, ...) orelse failure_api::raise(Point).

    writef(Point, Port, Format, ...) :-
        tryWritef(Port, Format, ...) orelse failure_api::raise(Point).

    writeQuoted(Point, Port, ...) :-
        tryWriteQuoted(Port, ...) orelse failure_api::raise(Point).

    flush(Point, Port) :-
        tryFlush(Port) orelse failure_api::raise(Point).

class predicates
    tryRead : (port Port, typeLibrary Type) -> unsigned64 determ [runtime("hornc_port_read_term")].
    tryReadLine : (port Port) -> string determ [runtime("hornc_port_read_line")].
    tryReadChar : (port Port) -> char determ [runtime("hornc_port_read_char")].
    tryReadString : (port Port, charCount Count) -> string determ [runtime("hornc_port_read_string")].
    tryReadBytes : (port Port, byteCount Count) -> binary determ [runtime("hornc_port_read_bytes")].
    tryUngetChar : (port Port) determ [runtime("hornc_port_unget_char")].
    tryAtEnd : (port Port) -> boolean determ [runtime("hornc_port_at_end")].
    tryFinishLine : (port Port) determ [runtime("hornc_port_finish_line")].

clauses
    read(Point, Port) = runtime_support::fromStored(Bits) :-
        Bits = tryRead(Port, typeLibraryOf(A)) otherwise failure_api::raise(Point).

    readLine(Point, Port) = tryReadLine(Port) otherwise failure_api::raise(Point).

    readChar(Point, Port) = tryReadChar(Port) otherwise failure_api::raise(Point).

    readString(Point, Port, Count) = tryReadString(Port, Count) otherwise failure_api::raise(Point).

    readBytes(Point, Port, Count) = tryReadBytes(Port, Count) otherwise failure_api::raise(Point).

    ungetChar(Point, Port) :-
        tryUngetChar(Port) orelse failure_api::raise(Point).

    endOfStream(Point, Port) :-
        AtEnd = tryAtEnd(Port) otherwise failure_api::raise(Point),
        AtEnd = true.

    finishLine(Point, Port) :-
        tryFinishLine(Port) orelse failure_api::raise(Point).

end implement stream_api
