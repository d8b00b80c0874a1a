% Bitwise operators on unsigned numbers and booleans.
implement main
    open core, stdio

class facts
    mask : unsigned := 0xF0.
    wide : unsigned64 := 1.
    yes : boolean := true.

clauses
    run() :-
        writef("%x %x %x %x %x\n", mask ** 0x3C, mask ++ 0x0F, mask -- 0x30, mask ^^ 0xFF, ~~mask),
        writef("%x %x %x %x %x\n", mask << 4, mask >> 4, mask << 28, mask << 32, mask >> 99),
        writef("%x %x %x %x\n", wide << 63, ~~wide, 1 << 31, 6 ** 3),
        write([yes ** false, yes ++ false, yes ^^ yes, ~~yes, ~~false]), nl.

end implement main

goal
    console::runUtf8(main::run).
