% What input and output streams have in common.
interface stream
    open core

domains
    % How a stream holds its data: as UTF-16, as text in a code page, or as bytes.
    % On reading, a byte-order mark overrules the mode, and the encoding is detected unless a code page is named.
    mode = unicode; ansi(codePage CodePage); binary.

predicates
    % Flushes the stream and releases its file. Closing twice, or closing a console stream, is harmless.
    close : ().
    % The number of bytes before the next one to be read or written; of characters, in a string stream.
    getPosition : () -> fileSize.
    % Moves to a position that `getPosition` returned.
    setPosition : (fileSize Position).
    % Whether a line feed is written as CR LF, and CR LF is read as a line feed. It starts on for text files.
    setCRLFconversion : (boolean Convert).
    % Changes the encoding from here on. Console streams stay UTF-8.
    setMode : (mode Mode).

end interface stream
