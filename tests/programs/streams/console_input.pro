% Reading from standard input, up to its end and beyond.
implement main
    open core

domains
    person = person(string Name, integer* Marks); nobody.

class facts - notes
    note : (integer).

class predicates
    askUntilValid : () -> integer.

clauses
    askUntilValid() = Number :-
        try
            Number = console::read()
        catch Trace do
            console::writef("%\n", exception::tryGetExceptionDescription(Trace) otherwise ""),
            console::clearInput(),
            Number = askUntilValid()
        end try.

    run() :-
        console::init(),
        console::write(console::readLine(), "|", stdio::readLine(), "|"),
        console::nl(),
        Sum = askUntilValid() + askUntilValid(),
        console::clearInput(),
        console::clearInput(),
        hasDomain(person, Person),
        Person = stdio::read(),
        stdio::write(Sum, " ", Person, " ", [stdio::readLine()], "\n"),
        First = console::readChar(),
        stdio::ungetChar(),
        stdio::write([First, stdio::readChar()], stdio::readString(3), stdio::readBytes(2), "\n"),
        stdio::write(toBoolean(stdio::endOfStream()), " "),
        stdio::consult(notes),
        stdio::write(toBoolean(stdio::endOfStream()), "\n"),
        stdio::save(notes),
        _ = console::readLine(),
        _ = stdio::readLine(),
        _ = console::readChar(),
        _ = stdio::readChar(),
        try
            stdio::write(stdio::readLine())
        catch End do
            stdio::write(toBoolean(_ = exception::tryGetDescriptor(End, stream_exception::endOfStream)), "\n")
        end try.

end implement main

goal
    console::run(main::run).
