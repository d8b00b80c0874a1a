% convert, tryConvert, uncheckedConvert, hasDomain, and terms as text, bytes and `any`.
implement main
    open core, stdio

domains
    percent = [0..100].
    fraction = digits 15 [0..1].
    entry = entry(string Name, integer* Scores, optional{real} Mean); blank.
    versioned = record(integer Id, string* Tags [default([])], real Weight [default(1.5)]).

clauses
    run() :-
        write([ toBoolean(_ = tryConvert(percent, N)) || N in [-1, 0, 100, 101] ], [ F || R in [0.5, 1.5], F = tryConvert(fraction, R) ]), nl,
        write(convert(integer, 7.9), " ", convert(real, 3) / 2, " ", convert(unsigned64, 5), " ", convert(symbol, "s"), " ", convert(real32, 0.1 + 0.4)), nl,
        write(uncheckedConvert(unsigned, hasDomain(integer, -1)), " ", uncheckedConvert(unsigned16, 'A'), " ", toBoolean(uncheckedConvert(pointer, 0) = null)), nl,
        Entry = entry("a \"b\"\n", [1, -2], some(0.1)),
        Text = toString(Entry),
        write(Text, " ", toBoolean(Entry = toTerm(Text)), toBoolean(Entry = toTerm(toBinary(Entry))), toBoolean(Entry = toTerm(toAny(Entry)))), nl,
        hasDomain(integer*, Declared),
        Declared = toTerm("[1, 2]"),
        Later = toTerm("4"),
        write(Declared, toTerm(entry, "Blank"), " ", toTerm(real, "3"), " ", list::nth(Later, [0, 1, 2, 3, 40])), nl,
        write([ toBoolean(_ = tryToTerm(entry, Bad)) || Bad in ["", "entry(", "entry(1,[],none)", "other", "blank x"] ]), nl,
        write(toBoolean(_ = tryToTerm(percent, "101")), toBoolean(_ = tryToTerm(entry, $[1, 2, 3])), toBoolean(_ = tryToTerm(string, toAny(1)))), nl,
        try write(toTerm(integer, "1x")) catch _ do write("raised") end try, nl,
        write(toTerm(versioned, "record(1)"), toTerm(versioned, "record(2,[\"t\"])")), nl.

end implement main

goal
    console::runUtf8(main::run).
