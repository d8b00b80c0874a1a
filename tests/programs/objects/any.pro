% An `any` gives an object or a predicate back only at a type that it has.
interface shape
predicates
    area : () -> integer.
end interface shape

interface square supports shape
end interface square

interface box{@Item}
end interface box

class square : square
end class square

implement square
clauses
    area() = 4.
end implement square

class box{@Item} : box{@Item}
end class box

implement box{@Item}
end implement box

implement main
    open core, stdio

class predicates
    nested : (T, integer) -> any.
clauses
    nested(Value, 0) = toAny(Value) :- !.
    nested(Value, Depth) = nested([Value], Depth - 1).

    run() :-
        Shape = toAny(hasDomain(shape, square::new())),
        Box = toAny(hasDomain(box{integer}, box::new())),
        write(toTerm(shape, Shape):area(), " ", toTerm(square, Shape):area()), nl,
        write(toBoolean(_ = tryToTerm(shape, Box)), " ", toBoolean(_ = tryToTerm(pointer, Box))), nl,
        write(toBoolean(_ = tryToTerm(box{integer}, Box)), " ", toBoolean(_ = tryToTerm(box{string}, Box))), nl,
        try _ = toTerm(shape, Box) catch _ do write("not a shape") end try, nl,

        Shapes = nested(hasDomain(shape, square::new()), 2),
        write(toBoolean(_ = tryToTerm(shape**, Shapes)), " ", toBoolean(_ = tryToTerm(box{integer}**, Shapes))), nl,

        Next = toAny(hasDomain(function{integer, integer}, { (N) = N + 1 })),
        Again = toTerm(function{integer, integer}, Next),
        write(Again(1), " ", toBoolean(_ = tryToTerm(function{string, string}, Next))), nl.

end implement main

goal
    console::runUtf8(main::run).
