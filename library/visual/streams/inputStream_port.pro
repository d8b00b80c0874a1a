% Internal: an input stream that the run time buffers and decodes.
class inputStream_port : inputStream

constructors
    % A stream on Port. Its exceptions are raised at Opened, since calls through an interface carry no position.
    new : (core::programPoint Opened, stream_api::port Port).

end class inputStream_port

implement inputStream_port inherits stream_port

facts
    opened : core::programPoint.
    port : stream_api::port.

clauses
    new(Opened, Port) :-
        stream_port::new(Opened, Port),
        opened := Opened,
        port := Port.

    read() = stream_api::read(opened, port).

    readLine() = stream_api::readLine(opened, port).

    readChar() = stream_api::readChar(opened, port).

    readString(Count) = stream_api::readString(opened, port, Count).

    readBytes(Count) = stream_api::readBytes(opened, port, Count).

    ungetChar() :-
        stream_api::ungetChar(opened, port).

    endOfStream() :-
        stream_api::endOfStream(opened, port).

    repeatToEndOfStream() :-
        not(endOfStream()),
        (succeed or repeatToEndOfStream()).

    consult(Database) :-
        factDB_api::consult(opened, port, Database, factDB_api::keep).

    reconsult(Database) :-
        factDB_api::consult(opened, port, Database, factDB_api::drop).

end implement inputStream_port
