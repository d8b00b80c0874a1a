% Saving and consulting. `version1.txt` is what `save` writes, which later releases must go on reading.
implement main
    open core, stdio

domains
    sex = male; female.

class facts - family
    person : (string Name, sex Sex, real* Marks).
    person : (string Name).
    родитель : (symbol, symbol).
    head : (string) determ.
    size : (integer) single.
    counter : integer := 0.

class facts - empty
    unused : (integer).

class predicates
    show : ().
    attempt : (runnable Action).

clauses
    size(0).

    show() :-
        write([ tuple(N, S, M) || person(N, S, M) ], [ N || person(N) ], [ [A, B] || родитель(A, B) ]),
        write([ H || head(H) ], [ S || size(S) ], counter, "\n").

    attempt(Action) :-
        try
            Action()
        catch Trace do
            write(exception::tryGetExceptionDescription(Trace) otherwise "", "\n")
        end try.

    run() :-
        file::consult("version1.txt", family, IsUtf16),
        write(hasDomain(boolean, IsUtf16), " "),
        show(),
        file::save("saved.txt", family),
        write(toBoolean(file::readBinary("saved.txt") = file::readBinary("version1.txt")), "\n"),
        file::writeStringUtf8("syntax.txt", "person(\"New\").\ncounter(9).\n\nperson(\"X\", mail, []).\n"),
        file::writeStringUtf8("twice.txt", "size(9). counter(9).\nhead(\"A\").\nhead(\"B\").\n"),
        attempt({ :- file::consult("syntax.txt", family) }),
        attempt({ :- file::reconsult("syntax.txt", family) }),
        attempt({ :- file::consult("twice.txt", family) }),
        attempt({ :- file::reconsult("twice.txt", family) }),
        try
            file::reconsult("absent.txt", family)
        catch Absent do
            write(toBoolean(_ = exception::tryGetDescriptor(Absent, fileSystem_api::cannotCreate)), " ")
        end try,
        show(),
        file::reconsult(@".\HANDWRITTEN.TXT", family),
        show(),
        file::consult("dos.txt", family, hasDomain(codePage, 866)),
        show(),
        file::reconsult("dos.txt", family, hasDomain(codePage, 866)),
        file::saveUtf8("saved.txt", family),
        retractFactDb(family),
        file::reconsult("saved.txt", family, WasUtf16),
        write(hasDomain(boolean, WasUtf16), " "),
        show(),
        file::save("saved.txt", empty, false),
        file::consult("saved.txt", empty),
        write([file::readString("saved.txt")], [ U || unused(U) ], "\n").

end implement main

goal
    console::runUtf8(main::run).
