% Reads, writes, copies and removes whole files.
% Reading detects the encoding and turns CR LF into a line feed. Writing does the reverse, and replaces
% the file in one step, so a crash or a full disk leaves the old one.
% On Unix, a path that does not exist as written is tried with `\` as a separator, then ignoring case.
class file
    open core

predicates
    % Adds the facts in Path to Database. On a bad fact it raises, naming the line, and changes nothing.
    consult : (string Path, factDB Database) [programPoint].
    % The same, and tells whether the file is UTF-16.
    consult : (string Path, factDB Database, boolean IsUtf16 [out]) [programPoint, mandatoryOut].
    % The same, with the code page to use if the file is not Unicode.
    consult : (string Path, factDB Database, codePage Fallback) [programPoint].
    % Like `consult`, but the facts replace those in Database.
    reconsult : (string Path, factDB Database) [programPoint].
    % The same, and tells whether the file is UTF-16.
    reconsult : (string Path, factDB Database, boolean IsUtf16 [out]) [programPoint, mandatoryOut].
    % The same, with the code page to use if the file is not Unicode.
    reconsult : (string Path, factDB Database, codePage Fallback) [programPoint].
    % Writes the facts of Database to Path: as UTF-16, or else as UTF-8 without a byte-order mark.
    save : (string Path, factDB Database, boolean IsUtf16 = true) [programPoint].
    % Writes the facts of Database to Path as UTF-8 with a byte-order mark.
    saveUtf8 : (string Path, factDB Database) [programPoint].

predicates
    % The text in Path.
    readString : (string Path) -> string [programPoint].
    % The same, and tells whether the file is UTF-16.
    readString : (string Path, boolean IsUtf16 [out]) -> string [programPoint, mandatoryOut].
    % The bytes in Path.
    readBinary : (string Path) -> binary [programPoint].
    % Makes Path hold Text: as UTF-16, or else as UTF-8.
    writeString : (string Path, string Text, boolean IsUtf16 = true) [programPoint].
    % Makes Path hold Text as UTF-8.
    writeStringUtf8 : (string Path, string Text) [programPoint].
    % Makes Path hold Text as UTF-8 with a byte-order mark.
    writeStringUtf8_bom : (string Path, string Text) [programPoint].
    % Makes Path hold Bytes.
    writeBinary : (string Path, binary Bytes) [programPoint].
    % Adds Text to Path in the encoding that the file has. A new file is UTF-16, or else UTF-8.
    appendString : (string Path, string Text, boolean IsUtf16 = true) [programPoint].
    % The same, and a new file is UTF-8.
    appendStringUtf8 : (string Path, string Text) [programPoint].

predicates
    % Succeeds if Path is a file.
    existExactFile : (string Path) determ [runtime("hornc_file_exists")].
    % Succeeds if a file fits Pattern, whose last part may hold `*` and `?`.
    existFilePattern : (string Pattern) determ.
    % The same as `existFilePattern`.
    existFile : (string Pattern) determ.
    % The number of bytes in Path.
    getFileSize : (string Path) -> fileSize [programPoint].
    % Removes Path. Raises if there is no such file.
    delete : (string Path) [programPoint].
    % Copies From to To.
    copy : (string From, string To, fileSystem_api::overwrite Overwrite = fileSystem_api::alwaysOverwrite)
        [programPoint].
    % Moves or renames From to To.
    move : (string From, string To, fileSystem_api::overwrite Overwrite = fileSystem_api::alwaysOverwrite)
        [programPoint].

end class file

implement file
    open core

class predicates
    % Closes the file however Read ends.
    reading : (programPoint Point, string Path, stream_api::encoding Encoding, function{stream_api::port, A} Read) -> A.
    load : (programPoint Point, string Path, factDB Database, factDB_api::oldFacts Old, codePage Fallback) -> boolean.
    readRest : (programPoint Point, stream_api::port Port) -> string.

clauses
    reading(Point, Path, Encoding, Read) = Result :-
        Port = stream_api::openInput(Point, Path, Encoding),
        try
            Result = Read(Port)
        finally
            stream_api::abandon(Port)
        end try.

    load(Point, Path, Database, Old, Fallback) =
        reading(Point, Path, Fallback,
            { (Port) = toBoolean(stream_api::isUtf16(Port)) :-
                factDB_api::consult(Point, Port, Database, Old)
            }).

    readRest(Point, Port) =
        if stream_api::endOfStream(Point, Port) then
            ""
        else
            stream_api::readString(Point, Port, upperBound(charCount))
        end if.

clauses
    consult_explicit(Point, Path, Database) :-
        _ = load(Point, Path, Database, factDB_api::keep, ansi).

    reconsult_explicit(Point, Path, Database) :-
        _ = load(Point, Path, Database, factDB_api::drop, ansi).

clauses
    consult_explicit(Point, Path, Database, load(Point, Path, Database, factDB_api::keep, ansi)).

    reconsult_explicit(Point, Path, Database, load(Point, Path, Database, factDB_api::drop, ansi)).

clauses
    consult_explicit(Point, Path, Database, Fallback) :-
        _ = load(Point, Path, Database, factDB_api::keep, Fallback).

    reconsult_explicit(Point, Path, Database, Fallback) :-
        _ = load(Point, Path, Database, factDB_api::drop, Fallback).

clauses
    readString_explicit(Point, Path) = readString_explicit(Point, Path, _).

    readString_explicit(Point, Path, IsUtf16) = Text :-
        tuple(Text, IsUtf16) =
            reading(Point, Path, ansi, { (Port) = tuple(readRest(Point, Port), toBoolean(stream_api::isUtf16(Port))) }).

    readBinary_explicit(Point, Path) =
        reading(Point, Path, stream_api::bytes, { (Port) = stream_api::readBytes(Point, Port, upperBound(byteCount)) }).

class predicates
    % Closes the file if Write succeeds, and abandons it if that raises.
    writing : (programPoint Point, string Path, stream_api::disposition Disposition, stream_api::encoding Encoding,
        boolean Mark, predicate{stream_api::port} Write).
    writeText : (programPoint Point, string Path, stream_api::disposition Disposition, stream_api::encoding Encoding,
        boolean Mark, string Text).
    saveAs : (programPoint Point, string Path, stream_api::encoding Encoding, boolean Mark, factDB Database).
    unicodeIf : (boolean IsUtf16) -> stream_api::encoding.

clauses
    writing(Point, Path, Disposition, Encoding, Mark, Write) :-
        Port = stream_api::openOutput(Point, Path, Disposition, Encoding, Mark),
        try
            Write(Port),
            stream_api::close(Point, Port)
        finally
            stream_api::abandon(Port)
        end try.

    writeText(Point, Path, Disposition, Encoding, Mark, Text) :-
        writing(Point, Path, Disposition, Encoding, Mark, { (Port) :- stream_api::write(Point, Port, Text) }).

    saveAs(Point, Path, Encoding, Mark, Database) :-
        writing(Point, Path, stream_api::replace, Encoding, Mark,
            { (Port) :-
                stream_api::write(Point, Port, "\n"),
                factDB_api::save(Database, { (Line) :- stream_api::write(Point, Port, Line, "\n") })
            }).

    unicodeIf(true) = stream_api::utf16.
    unicodeIf(false) = utf8.

clauses
    save_explicit(Point, Path, Database, IsUtf16) :-
        saveAs(Point, Path, unicodeIf(IsUtf16), IsUtf16, Database).

    saveUtf8_explicit(Point, Path, Database) :-
        saveAs(Point, Path, utf8, true, Database).

    writeString_explicit(Point, Path, Text, IsUtf16) :-
        writeText(Point, Path, stream_api::replace, unicodeIf(IsUtf16), IsUtf16, Text).

    writeStringUtf8_explicit(Point, Path, Text) :-
        writeString_explicit(Point, Path, Text, false).

    writeStringUtf8_bom_explicit(Point, Path, Text) :-
        writeText(Point, Path, stream_api::replace, utf8, true, Text).

    writeBinary_explicit(Point, Path, Bytes) :-
        writing(Point, Path, stream_api::replace, stream_api::bytes, false,
            { (Port) :- stream_api::write(Point, Port, Bytes) }).

    appendString_explicit(Point, Path, Text, IsUtf16) :-
        writeText(Point, Path, stream_api::append, unicodeIf(IsUtf16), IsUtf16, Text).

    appendStringUtf8_explicit(Point, Path, Text) :-
        appendString_explicit(Point, Path, Text, false).

class predicates
    tryGetSize : (string Path) -> fileSize determ [runtime("hornc_file_size")].
    tryDelete : (string Path) determ [runtime("hornc_file_delete")].
    tryTransfer : (string From, string To, boolean IsMove, boolean MayOverwrite) determ
        [runtime("hornc_file_transfer")].
    transfer : (programPoint Point, string From, string To, boolean IsMove, fileSystem_api::overwrite Overwrite).

clauses
    existFilePattern(Pattern) :-
        existExactFile(Pattern),
        !.
    existFilePattern(Pattern) :-
        filename::getPathAndName(Pattern, Directory, Name),
        [_ | _] = fileSystem_api::tryList(Directory, Name, fileSystem_api::files).

    existFile(Pattern) :-
        existFilePattern(Pattern).

    getFileSize_explicit(Point, Path) = tryGetSize(Path) otherwise failure_api::raise(Point).

    delete_explicit(Point, Path) :-
        tryDelete(Path) orelse failure_api::raise(Point).

    copy_explicit(Point, From, To, Overwrite) :-
        transfer(Point, From, To, false, Overwrite).

    move_explicit(Point, From, To, Overwrite) :-
        transfer(Point, From, To, true, Overwrite).

    transfer(Point, From, To, IsMove, Overwrite) :-
        MayOverwrite = toBoolean(Overwrite = fileSystem_api::alwaysOverwrite),
        (tryTransfer(From, To, IsMove, MayOverwrite) orelse failure_api::raise(Point)).

end implement file
