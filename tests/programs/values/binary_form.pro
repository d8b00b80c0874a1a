% Version 1 of the format of `toBinary`. Later releases must go on reading these bytes.
implement main
    open core, stdio

domains
    item = nothing; item(integer Count, real Price, string Name, char Grade, binary Code, boolean* Flags).

constants
    stored : binary =
        $[0x48, 0x43, 0x42, 1, 11, 1, 6, 2, 0xAB, 2, 3, 0, 0, 0, 0, 0, 0, 0xF8, 0x3F, 6, 2, 97, 0xB6, 8, 5, 65,
            8, 1, 255, 10, 11, 1, 0, 9].

clauses
    run() :-
        Item = item(-300, 1.5, "aж", 'A', $[255], [true]),
        write(toTerm(item, stored), " ", toBoolean(toBinary(Item) = stored), "\n"),
        write(toTerm(integer64, toBinary(-7)), "\n"),
        Cut =
            [ Size ||
                Size = std::fromTo(0, binary::getSize(stored) - 1),
                _ = tryToTerm(item, binary::getBinaryAtomic(stored, 0, Size))
            ],
        write("readable when cut short: ", Cut, "\n"),
        try
            write(toTerm(string, stored))
        catch WrongType do
            write(exception::tryGetExceptionDescription(WrongType) otherwise "", "\n")
        end try,
        try
            write(toBinary([run]))
        catch NoForm do
            write(exception::tryGetExceptionDescription(NoForm) otherwise "", "\n")
        end try.

end implement main

goal
    console::runUtf8(main::run).
