% A destination for text or bytes.
interface outputStream supports stream

predicates
    % Writes the arguments with nothing between them. Strings and characters are quoted only inside other terms.
    write : (...).
    % Writes Format with each `%` field replaced by the next argument.
    writef : (string Format [formatString], ...).
    % Writes the arguments as `toString` spells them.
    writeQuoted : (...).
    % The same as `writeQuoted`.
    present : (...).
    % Ends the line.
    nl : ().
    % Hands all that is buffered to the system.
    flush : ().
    % Writes the facts of Database in the form that `consult` reads.
    save : (factDB Database).

end interface outputStream
