% Internal: an output stream that the run time buffers. What is unflushed is written when the program ends.
class outputStream_port : outputStream

constructors
    % A stream on Port. Its exceptions are raised at Opened, since calls through an interface carry no position.
    new : (core::programPoint Opened, stream_api::port Port).

end class outputStream_port

implement outputStream_port inherits stream_port

facts
    opened : core::programPoint.
    port : stream_api::port.

clauses
    new(Opened, Port) :-
        stream_port::new(Opened, Port),
        opened := Opened,
        port := Port.

    write(...) :-
        stream_api::write(opened, port, ...).

    writef(Format, ...) :-
        stream_api::writef(opened, port, Format, ...).

    writeQuoted(...) :-
        stream_api::writeQuoted(opened, port, ...).

    present(...) :-
        writeQuoted(...).

    nl() :-
        write("\n").

    flush() :-
        stream_api::flush(opened, port).

    save(Database) :-
        factDB_api::save(Database, { (Line) :- write(Line, "\n") }).

end implement outputStream_port
