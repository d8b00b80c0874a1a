% Internal: the part of a console, file or string stream that input and output share.
class stream_port : stream

constructors
    % A stream on Port. Its exceptions are raised at Opened, since calls through an interface carry no position.
    new : (core::programPoint Opened, stream_api::port Port).

end class stream_port

implement stream_port

facts
    opened : core::programPoint.
    port : stream_api::port.

clauses
    new(Opened, Port) :-
        opened := Opened,
        port := Port.

    close() :-
        stream_api::close(opened, port).

    getPosition() = stream_api::getPosition(opened, port).

    setPosition(Position) :-
        stream_api::setPosition(opened, port, Position).

    setCRLFconversion(Convert) :-
        stream_api::setCRLFconversion(opened, port, Convert).

    setMode(Mode) :-
        stream_api::setMode(opened, port, Mode).

end implement stream_port
