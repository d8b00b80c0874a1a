% Opens files for writing. Text files get CR LF line ends.
% Writing to a file that already holds text keeps its encoding and its line ends.
% A file that cannot be opened raises `fileSystem_api::cannotCreate`. Later exceptions of a stream also give
% the place where it was opened.
class outputStream_file : outputStream

constructors
    % Creates or empties Path. UTF-16 starts with a byte-order mark.
    create : (string Path, stream::mode Mode = stream::unicode) [programPoint].
    % The same as `createUtf8`.
    create8 : (string Path) [programPoint].
    % Creates or empties Path, for UTF-8 without a byte-order mark.
    createUtf8 : (string Path) [programPoint].
    % Creates or empties Path, for UTF-8 with a byte-order mark.
    createUtf8_bom : (string Path) [programPoint].
    % Opens Path, which must exist, to write over it from the start.
    openFile : (string Path, stream::mode Mode = stream::unicode) [programPoint].
    % Opens or creates Path to write at its end.
    append : (string Path, stream::mode Mode = stream::unicode) [programPoint].
    % The same as `appendUtf8`.
    append8 : (string Path) [programPoint].
    % Opens or creates Path to write UTF-8 at its end.
    appendUtf8 : (string Path) [programPoint].

end class outputStream_file

implement outputStream_file inherits outputStream_port
    open core

constructors
    openAs : (programPoint Point, string Path, stream_api::disposition Disposition, stream::mode Mode).

clauses
    openAs(Point, Path, Disposition, Mode) :-
        Mark = toBoolean(Mode = stream::unicode),
        Port = stream_api::openOutput(Point, Path, Disposition, stream_api::encodingOf(Mode), Mark),
        outputStream_port::new(Point, Port).

    create_explicit(Point, Path, Mode) :-
        openAs(Point, Path, stream_api::truncate, Mode).

    create8_explicit(Point, Path) :-
        createUtf8_explicit(Point, Path).

    createUtf8_explicit(Point, Path) :-
        create_explicit(Point, Path, stream::ansi(utf8)).

    createUtf8_bom_explicit(Point, Path) :-
        Port = stream_api::openOutput(Point, Path, stream_api::truncate, utf8, true),
        outputStream_port::new(Point, Port).

    openFile_explicit(Point, Path, Mode) :-
        openAs(Point, Path, stream_api::update, Mode).

    append_explicit(Point, Path, Mode) :-
        openAs(Point, Path, stream_api::append, Mode).

    append8_explicit(Point, Path) :-
        appendUtf8_explicit(Point, Path).

    appendUtf8_explicit(Point, Path) :-
        append_explicit(Point, Path, stream::ansi(utf8)).

end implement outputStream_file
