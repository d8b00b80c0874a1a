implement main
    open core, stdio

class predicates
    fill : (outputStream Stream, string Text).
    show : ().
    drain : (inputStream Stream).
    attempt : (runnable Action).

clauses
    fill(Stream, Text) :-
        Stream:write(Text),
        Stream:close(),
        show().

    show() :-
        write(file::readBinary("f"), "\n").

    drain(Stream) :-
        write([ Stream:readLine() || Stream:repeatToEndOfStream() ], "\n"),
        Stream:close().

    attempt(Action) :-
        try
            Action()
        catch Trace do
            foreach exception::descriptor(_, exception(_, Name, _), _, _, _, _) = exception::getDescriptor_nd(Trace) do
                write(Name, "\n")
            end foreach
        end try.

    run() :-
        fill(outputStream_file::create("f"), "ж\n"),
        fill(outputStream_file::appendUtf8("f"), "a"),
        drain(inputStream_file::openFileUtf8("f")),
        fill(outputStream_file::createUtf8_bom("f"), "ab\n"),
        fill(outputStream_file::openFile("f"), "X"),
        drain(inputStream_file::openFileBom("f")),
        fill(outputStream_file::create8("f"), "ж"),
        fill(outputStream_file::append("f"), "a"),
        fill(outputStream_file::append8("f"), "b"),
        drain(inputStream_file::openFile8("f")),
        fill(outputStream_file::create("f", stream::ansi(866)), "ж"),
        drain(inputStream_file::openFile("f", stream::ansi(866))),
        Out = outputStream_file::createUtf8("f"),
        Out:setCRLFconversion(false),
        Out:writef("%-3|", 1),
        Out:nl(),
        Out:writeQuoted("q"),
        Out:present('p'),
        Out:flush(),
        write(Out:getPosition(), " ", file::getFileSize("f"), "\n"),
        Out:setPosition(1),
        Out:setMode(stream::binary),
        Out:write(hasDomain(unsigned16, 0x3332)),
        Out:close(),
        Out:close(),
        attempt({ :- Out:write("late") }),
        In = inputStream_file::openFile("f"),
        Number = hasDomain(integer, In:read()),
        Bar = In:readChar(),
        In:ungetChar(),
        write(Number, Bar, In:readLine(), In:getPosition(), In:readBytes(3), In:readString(99), "\n"),
        attempt({ :- write(In:readChar()) }),
        In:setPosition(1),
        write(In:readLine(), "\n"),
        In:close(),
        attempt({ :- write(In:readLine()) }),
        Raw = outputStream_file::create("f", stream::binary),
        Raw:write(-2, 1.5, "ж", [some(1)], $[7]),
        Raw:close(),
        Back = inputStream_file::openFile("f", stream::binary),
        hasDomain(optional{integer}*, Options),
        write(hasDomain(integer, Back:read()), " ", hasDomain(real, Back:read()), hasDomain(string, Back:read())),
        Options = Back:read(),
        write(Options, Back:readBytes(9), toBoolean(Back:endOfStream()), "\n"),
        attempt({ :- drain(inputStream_file::openFile("absent")) }),
        attempt({ :- fill(outputStream_file::openFile("absent"), "") }),
        attempt({ :- fill(outputStream_file::create("f", stream::ansi(1252)), "ж") }).

end implement main

goal
    mainExe::run(main::run).
