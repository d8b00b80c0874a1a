% Reads from a string.
class inputStream_string : inputStream

constructors
    % A stream that yields Text.
    new : (string Text) [programPoint].

end class inputStream_string

implement inputStream_string inherits inputStream_port

clauses
    new_explicit(Point, Text) :-
        inputStream_port::new(Point, stream_api::openText(Text)).

    finalize() :-
        close().

end implement inputStream_string
