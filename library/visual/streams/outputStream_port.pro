% Internal: an output stream that the run time buffers. What is unflushed is written when the program ends.
class outputStream_port : outputStream

constructors
    % A stream on Port.
    new : (stream_api::port Port).

end class outputStream_port

implement outputStream_port inherits stream_port

facts
    port : stream_api::port.

clauses
    new(Port) :-
        stream_port::new(Port),
        port := Port.

    write(...) :-
        stream_api::write(programPoint(), port, ...).

    writef(Format, ...) :-
        stream_api::writef(programPoint(), port, Format, ...).

    writeQuoted(...) :-
        stream_api::writeQuoted(programPoint(), port, ...).

    present(...) :-
        writeQuoted(...).

    nl() :-
        write("\n").

    flush() :-
        stream_api::flush(programPoint(), port).

    save(Database) :-
        factDB_api::save(Database, { (Line) :- write(Line, "\n") }).

end implement outputStream_port
