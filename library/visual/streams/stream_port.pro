% Internal: the part of a console, file or string stream that input and output share.
class stream_port : stream

constructors
    % A stream on Port.
    new : (stream_api::port Port).

end class stream_port

implement stream_port

facts
    port : stream_api::port.

clauses
    new(Port) :-
        port := Port.

    close() :-
        stream_api::close(programPoint(), port).

    getPosition() = stream_api::getPosition(programPoint(), port).

    setPosition(Position) :-
        stream_api::setPosition(programPoint(), port, Position).

    setCRLFconversion(Convert) :-
        stream_api::setCRLFconversion(programPoint(), port, Convert).

    setMode(Mode) :-
        stream_api::setMode(programPoint(), port, Mode).

end implement stream_port
