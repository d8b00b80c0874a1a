% The exceptions that streams raise.
class stream_exception
    open core

constants
    % Something is read when nothing is left.
    endOfStream : exception = exception(class_name(), constant_name(), "end of stream").
    % Kept for programs that name it: `stdio` always has its streams.
    noStream : exception = exception(class_name(), constant_name(), "no stream is attached").
    % A stream is used after `close`.
    closedStream : exception = exception(class_name(), constant_name(), "the stream is closed").
    % The system cannot read, write or position a stream, or text does not fit its code page.
    streamError : exception = exception(class_name(), constant_name(), "input or output failed").

end class stream_exception

implement stream_exception
end implement stream_exception
