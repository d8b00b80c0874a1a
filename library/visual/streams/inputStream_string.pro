% Reads from a string.
class inputStream_string : inputStream

constructors
    % A stream that yields Text.
    new : (string Text).

end class inputStream_string

implement inputStream_string inherits inputStream_port

clauses
    new(Text) :-
        inputStream_port::new(stream_api::openText(Text)).

    finalize() :-
        close().

end implement inputStream_string
