% Packed structs, inline parts and unions are terms like any others.
implement main
    open core

domains
    point = p(integer X, integer Y).
    rectangle = r(point UpperLeft [inline], point LowerRight [inline]).
    flat = flat(integer, integer, integer, integer).
    device = device(integer Id, string Name [inline(4)], string8 Code [inline(2)]).
    mark = mark(integer Position, pointer Data [inline(8)]).
    packed = packed(integer8, pointer) [pack(2)].
    u64var = align 4 u64(unsigned64 Value64); halves(unsigned Low32, unsigned High32) [union].
    chain = chain(link Link [inline]).
    link = link(string Label, chain* Rest).

class facts
    seen : (rectangle, device).

class predicates
    grow : (integer Length) -> chain.
    linkOf : (integer Length) -> link.
clauses
    grow(Length) = chain(linkOf(Length)).

    linkOf(0) = link("end", []) :-
        !.
    linkOf(Length) = link(toString(Length), [grow(Length - 1)]).

clauses
    run() :-
        Zero = math::random(1),
        Box = r(p(Zero, 2), p(3, 4)),
        stdio::write(Box, " ", uncheckedConvert(flat, Box), " ", sizeOfDomain(rectangle), "\n"),
        foreach Name in ["", "ab", "full"] do
            assert(seen(r(p(string::length(Name), 0), p(0, 0)), device(1, Name, "xy")))
        end foreach,
        stdio::write([ Corner || seen(r(Corner, _), device(1, "full", _)) ], list::sort([ D || seen(_, D) ]), "\n"),
        try
            stdio::write(device(1, "too long", ""))
        catch _ do
            stdio::write("too long, ", toBoolean(_ = tryToTerm(device, "device(1,\"12345\",\"\")")), "\n")
        end try,
        mark(_, Data) = mark(7, uncheckedConvert(pointer, p(5, 6))),
        stdio::write(uncheckedConvert(point, Data), " ", sizeOfDomain(packed) - sizeOfDomain(pointer), "\n"),
        halves(Low, High) = u64(0x200000001),
        u64(Whole) = halves(High, Low),
        stdio::write(Low, " ", High, " ", Whole, " ", toBoolean(u64(1) = halves(1, 0)), " ", halves(3, 4), "\n"),
        stdio::write(grow(2), "\n").

end implement main

goal
    main::run().
