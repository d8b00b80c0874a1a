% Output that is no terminal gets no control sequences, and `stdio` can be redirected.
%@ stderr: one two
%@ stderr: three
%@ status: 3
implement main
    open core, console_native

clauses
    run() :-
        console::initUtf8(),
        console::init8(),
        console::write("before\n"),
        console::clearOutput(),
        console::setConsoleTitle("Title"),
        console::setTextAttribute(12, 1),
        console::setTextAttribute(7),
        console::setModeLine(false),
        console::setModeEcho(false),
        console::write("ab\nжук"),
        Before = console::getLocation(),
        console::setLocation(coord(5, 7)),
        console::write(Before, console::getLocation(), console::getConsoleTitle(), console::getConsoleWidth(), "\n"),
        console::close(),
        stdio::write_error("one"),
        stdio::writef_error(" %", "two"),
        stdio::nl_error(),
        stdio::flush_error(),
        console::errorStream:write("three"),
        Console = stdio::getOutputStream(),
        Text = outputStream_string::new(),
        stdio::setOutputStream(Text),
        stdio::setErrorStream(Text),
        stdio::setInputStream(inputStream_string::new("line\n12 x")),
        stdio::writef("% %", stdio::readLine(), hasDomain(integer, stdio::read())),
        stdio::writeQuoted(stdio::readChar(), stdio::readString(5)),
        stdio::write_error("!"),
        stdio::nl(),
        stdio::flush(),
        console::write("direct ", toBoolean(stdio::tryGetOutputStream() = stdio::tryGetErrorStream()), "\n"),
        stdio::outputStream := Console,
        stdio::write(Text:getString()),
        console::init(),
        stdio::write(toBoolean(stdio::tryGetInputStream() = console::getConsoleInputStream()), " "),
        stdio::write(toBoolean(stdio::getInputStream() = console::inputStream), " "),
        stdio::write(toBoolean(stdio::getErrorStream() = console::getConsoleErrorStream()), "\n"),
        console::getConsoleOutputStream():close(),
        console::outputStream:write("still open\n"),
        programControl::sleep(1),
        programControl::setApplicationExitCode(3).

end implement main

goal
    console::run(main::run, stream::ansi(core::utf8), exe_api::multiThread).
