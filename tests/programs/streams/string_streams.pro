implement main
    open core, stdio

class facts - saved
    item : (string, real).

clauses
    item("a", 0.1).

    run() :-
        Out = outputStream_string::new(),
        Out:write(1, "a"),
        Out:writef("%3", 2),
        Out:writeQuoted("q"),
        Out:present('p'),
        Out:flush(),
        Out:close(),
        write(Out:getString(), " ", Out:getPosition(), "\n"),
        Out:setPosition(2),
        Out:nl(),
        write(Out:getString()),
        Out:resetString(),
        Out:save(saved),
        inputStream_string::new(Out:getString()):consult(saved),
        write([ Name || item(Name, 0.1) ], "\n"),
        inputStream_string::new("item(\"b\", 2)."):reconsult(saved),
        write(outputStream_string::getString({ (Stream) :- Stream:save(saved) })),
        In = inputStream_string::new("one\r\ntwo\n\nlast"),
        write([ In:readLine() || In:repeatToEndOfStream() ], " ", In:getPosition(), "\n"),
        In:setPosition(5),
        write(In:readString(3), "\n").

end implement main

goal
    console::run8(main::run).
