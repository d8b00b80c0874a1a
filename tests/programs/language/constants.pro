% Constants with and without types, across classes, and polymorphic ones.
class limits
    open core
domains
    stack{Item} = stack(Item*).
constants
    width = 8 * height.
    height = 5.
    half = 1 / 2.
    title = "grid".
    mark = '#'.
    magic = $[1, 2].
    origin : tuple{integer, real} = tuple(width, 0).
    emptyStack : stack{Item} = stack([]).
    ownName : string = constant_name().
    twice : function{integer, integer} = { (X) = 2 * X }.
    biggest : unsigned = upperBound(unsigned) - 1.
    record = 2 * sizeOfDomain(real) + sizeOfDomain(char).
    lanes = convert(byte, height) + 1.
    isWide : boolean = toBoolean(width > 32 and not(height = 0)).
    shape : string = if width = height orelse width = 0 then "square" else "oblong" end if.
end class limits

implement main
    open core, stdio, limits

domains
    column = [0..width - 1].

class predicates
    describe : (integer) -> string.
clauses
    describe(height) = "the height" :- !.
    describe(limits::width) = "the width" :- !.
    describe(_) = "other".

    run() :-
        write(width, " ", half, " ", title, mark, " ", magic, " ", origin, " ", ownName, " ", biggest), nl,
        stack(Numbers) = emptyStack,
        stack(Words) = emptyStack,
        write([1 | Numbers], ["a" | Words], " ", twice(21), " ", upperBound(column)), nl,
        write([describe(5), describe(40), describe(6)], " ", hasDomain(real, height), " ", hasDomain(unsigned64, height)), nl,
        write(record, " ", lanes, " ", isWide, " ", shape), nl.

end implement main

goal
    console::runUtf8(main::run).
