% Comments, names in any case and script, and every form of literal.
implement main
    open core, stdio

/* A comment /* may nest */ and a line comment % hides this */
   its end. */

class predicates
    приветСтрока : (string Имя) -> string.
    longName : () -> integer.
clauses
    приветстрока(Имя) = string::concat("привет, ", ИМЯ).

    lONGNAME() = 7.

    run() :-
        FileName = longname(),
        write(Filename, " ", FILENAME, " ", приветСТРОКА("мир")), nl,
        write(0x1F, " ", -0o17, " ", +12, " ", 4294967295, " ", 9223372036854775807), nl,
        write(0.5, " ", 1.25e2, " ", 2e-3, " ", -7.0), nl,
        write('x', '\t', '\u0416', '\'', '\\'), nl,
        write("one " "two " 'three "3"', " a\tb\u0021"), nl,
        write(@"c:\dir ""q""", " ", @[x]]y], " ", @|a'b"c|), nl,
        write($[1, 0xFF, 2 * 8], " ", $[]), stdIO::nl,
        write(longName + 1), nl,
        succeed.

end implement main

goal
    console::runUtf8(main::run).
