% Opens files for reading. UTF-8, UTF-16 and legacy code pages are detected, whichever constructor is used.
% A file that cannot be opened raises `fileSystem_api::cannotCreate`. Later exceptions of a stream also give
% the place where it was opened.
class inputStream_file : inputStream

constructors
    % Opens Path. Mode matters only if it is `binary` or names a code page.
    openFile : (string Path, stream::mode Mode = stream::unicode) [programPoint].
    % Opens Path as text.
    openFile8 : (string Path) [programPoint].
    % Opens Path as text.
    openFileUtf8 : (string Path) [programPoint].
    % Opens Path as text.
    openFileBom : (string Path) [programPoint].

end class inputStream_file

implement inputStream_file inherits inputStream_port

clauses
    openFile_explicit(Point, Path, Mode) :-
        Port = stream_api::openInput(Point, Path, stream_api::encodingOf(Mode)),
        inputStream_port::new(Point, Port).

    openFile8_explicit(Point, Path) :-
        openFile_explicit(Point, Path, stream::ansi(core::ansi)).

    openFileUtf8_explicit(Point, Path) :-
        openFile_explicit(Point, Path, stream::ansi(core::utf8)).

    openFileBom_explicit(Point, Path) :-
        openFile8_explicit(Point, Path).

    finalize() :-
        close().

end implement inputStream_file
