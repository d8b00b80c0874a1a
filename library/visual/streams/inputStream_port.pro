% Internal: an input stream that the run time buffers and decodes.
class inputStream_port : inputStream

constructors
    % A stream on Port.
    new : (stream_api::port Port).

end class inputStream_port

implement inputStream_port inherits stream_port

facts
    port : stream_api::port.

clauses
    new(Port) :-
        stream_port::new(Port),
        port := Port.

    read() = stream_api::read(programPoint(), port).

    readLine() = stream_api::readLine(programPoint(), port).

    readChar() = stream_api::readChar(programPoint(), port).

    readString(Count) = stream_api::readString(programPoint(), port, Count).

    readBytes(Count) = stream_api::readBytes(programPoint(), port, Count).

    ungetChar() :-
        stream_api::ungetChar(programPoint(), port).

    endOfStream() :-
        stream_api::endOfStream(programPoint(), port).

    repeatToEndOfStream() :-
        not(endOfStream()),
        (succeed or repeatToEndOfStream()).

    consult(Database) :-
        factDB_api::consult(programPoint(), port, Database, factDB_api::keep).

    reconsult(Database) :-
        factDB_api::consult(programPoint(), port, Database, factDB_api::drop).

end implement inputStream_port
