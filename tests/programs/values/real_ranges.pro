% A real that is read must lie in its domain, however deep it stands.
implement main
    open core, stdio

domains
    percent = real [0..100].
    report = report(string Name, percent* Marks).

class facts - marks
    mark : (percent).

clauses
    run() :-
        write(toTerm(percent, "100"), " ", toTerm(report, "report(\"Ada\",[0,99.5])")), nl,
        write(toBoolean(_ = tryToTerm(percent, "100.5")), " "),
        write(toBoolean(_ = tryToTerm(report, "report(\"Ben\",[1,-1])")), " "),
        write(toBoolean(_ = tryToTerm(percent, toBinary(101.5)))), nl,
        try _ = toTerm(percent, "101") catch _ do write("refused") end try, nl,

        assert(mark(7)),
        file::writeString("marks.txt", "mark(8).\nmark(800).\n"),
        try file::consult("marks.txt", marks) catch _ do write("kept ") end try,
        write([ Mark || mark(Mark) ]), nl.

end implement main

goal
    console::runUtf8(main::run).
