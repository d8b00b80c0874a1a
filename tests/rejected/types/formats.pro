implement main
    open core, stdio

class predicates
    tooFew : ().
    tooMany : ().
    wrongKind : ().
clauses
    tooFew() :- writef("% and %\n", 1).

    tooMany() :- writef("%\n", 1, 2).

    wrongKind() :- write(string::format("%d", "seven")).

    run().

end implement main

goal
    console::runUtf8(main::run).
