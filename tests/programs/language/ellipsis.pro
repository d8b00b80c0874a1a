% Predicates with any number of arguments, and format strings.
implement main
    open core, stdio

class predicates
    log : (string Level, ...).
    logf : (string Format [formatString], ...).
    count : (...) -> positive.
    backwards : (...).
clauses
    log(Level, ...) :- write(Level, ": ", ...), nl.

    logf(Format, ...) :- write("> "), writef(Format, ...), nl.

    count(...) = list::length(fromEllipsis(...)).

    backwards(...) :- Block = toEllipsis(list::reverse(fromEllipsis(...))), write(Block, "|", ...), nl.

    run() :-
        log("info", 1, " ", 2.5, ' ', ["x"], some('c')),
        log("empty"),
        write(count(), count(1, "a", [])), nl,
        backwards(1, "b", 3.5),
        logf("%5d|%-5d|%05d|%x|%o|%c", 42, 42, 42, 255, 8, 'z'),
        logf("%.2f|%8.3f|%.3e|%g", 3.14159, 2, 1234.0, 0.5),
        logf("%. % 100%% %.3s|%6s|", 1, [true], "abcdef", "ab").

end implement main

goal
    console::runUtf8(main::run).
