% The built-in functions that tell where they are called from.
implement main
    open core, stdio

class predicates
    locate : (string Label) [programPoint].
    relay : () [programPoint].
clauses
    locate_explicit(programPoint(Class, Predicate, Position), Label) :-
        [Column, Line | _] == list::reverse(string::split(Position, ":")),
        write(Label, " ", Class, "::", Predicate, " ", Line, ":", Column), nl.

    relay_explicit(Point) :- locate_explicit(Point, "relayed").

    run() :-
        locate("direct"),
        relay(),
        locate_explicit(programPoint(), "explicit"),
        list::forAll(["value"], locate),
        write(class_name(), " ", predicate_name(), " ", predicate_fullname(), " ", sourcefile_lineno()), nl,
        write(filename::getNameWithExtension(sourcefile_name()), " ", string::length(sourcefile_timestamp())), nl.

end implement main

goal
    console::runUtf8(main::run).
