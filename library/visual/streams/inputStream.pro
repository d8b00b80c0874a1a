% A source of text or bytes. Reading when nothing is left raises `stream_exception::endOfStream`.
interface inputStream supports stream
    open core

predicates
    % Reads one term of the type that the context needs, and nothing after it. Strings must be quoted.
    read : () -> A.
    % The rest of the line, without its ending.
    readLine : () -> string.
    % The next character.
    readChar : () -> char.
    % The next Count characters, or as many as are left.
    readString : (charCount Count) -> string.
    % The next Count bytes, or as many as are left, which may be none.
    readBytes : (byteCount Count) -> binary.
    % Steps back over the character read last.
    ungetChar : ().
    % Succeeds if nothing is left.
    endOfStream : () determ.
    % Succeeds again and again while something is left.
    repeatToEndOfStream : () nondeterm.
    % Adds the facts in the rest of the stream to Database. On a bad fact it raises and changes nothing.
    consult : (factDB Database).
    % Like `consult`, but the facts replace those in Database.
    reconsult : (factDB Database).

end interface inputStream
