% An output stream that collects a string. It stays usable after `close`.
interface outputStream_string supports outputStream

predicates
    % All that was written.
    getString : () -> string.
    % Forgets all that was written.
    resetString : ().

end interface outputStream_string

% Writes to a string.
class outputStream_string : outputStream_string
    open core

constructors
    % An empty stream.
    new : ().

predicates
    % What Writer writes to the stream that it is given.
    getString : (predicate{outputStream} Writer) -> string.

end class outputStream_string

implement outputStream_string
    open core

constants
    % So many pieces are joined while they are young, which spares the collector and saves memory.
    piecesPerChunk = 256.

facts
    % Both have the latest first. The pieces follow the chunks.
    chunks : string* := [].
    pieces : string* := [].
    pieceCount : integer := 0.

predicates
    add : (string Piece).
    setChunks : (string* Chunks).
    joinedPieces : () -> string.

clauses
    new().

    getString(Writer) = Stream:getString() :-
        Stream = new(),
        Writer(Stream).

    getString() = Whole :-
        Whole = string::concatList(list::reverse([joinedPieces() | chunks])),
        setChunks([Whole]).

    resetString() :-
        setChunks([]).

    add(Piece) :-
        pieces := [Piece | pieces],
        pieceCount := pieceCount + 1,
        if pieceCount >= piecesPerChunk then setChunks([joinedPieces() | chunks]) end if.

    setChunks(Chunks) :-
        chunks := Chunks,
        pieces := [],
        pieceCount := 0.

    joinedPieces() = string::concatList(list::reverse(pieces)).

clauses
    write(...) :-
        add(value_api::written(...)).

    writef(Format, ...) :-
        add(value_api::format(programPoint(), Format, ...)).

    writeQuoted(...) :-
        add(value_api::quoted(...)).

    present(...) :-
        writeQuoted(...).

    nl() :-
        add("\n").

    save(Database) :-
        factDB_api::save(Database, { (Line) :- write(Line, "\n") }).

    getPosition() = convert(fileSize, string::length(getString())).

    % Drops what follows Position.
    setPosition(Position) :-
        setChunks([string::subString(getString(), 0, convert(charCount, Position))]).

    flush().

    close().

    setCRLFconversion(_).

    setMode(_).

end implement outputStream_string
