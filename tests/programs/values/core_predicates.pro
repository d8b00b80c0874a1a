implement main
    open core, stdio

clauses
    run() :-
        hasDomain(optional{integer}, Absent),
        Absent = none,
        write(isSome(some(1)) otherwise 0, tryGetSome(Absent) otherwise 0),
        write(some(2):getSome(9), getSome(Absent, 9), "\n"),
        write(mapSome(some(2), { (X) = [X] }), mapSome(Absent, { (X) = X + 1 }), "\n"),
        write(makeOptional({ = list::tryGetLast([3]) }), makeOptional({ = isSome(Absent) }), "\n"),
        nothing(),
        write(list::sortBy(compareSelect(string::length), ["ccc", "a", "bb"]), "\n"),
        write(get1(tuple('a', 1)), get2(tuple('a', 1)), get3(tuple(1, 2, "c", 4)), "\n"),
        T = tuple(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12),
        write([get4(T), get5(T), get6(T), get7(T), get8(T), get9(T), get10(T), get11(T), get12(T)], "\n"),
        write([left(unit), right(namedValue("n", real(1.5)))], "\n").

end implement main

goal
    console::runUtf8(main::run).
