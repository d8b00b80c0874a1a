% What `write`, `toString` and `toTerm` make of every kind of value.
implement main
    open core, stdio

domains
    colour = red; darkGreen.
    shape = dot; circle(real Radius); label(string Text, char Mark, colour Colour).
    setting = setting(string Name, integer* Limits [default([1, 2])], real Scale [default(0.5)]).
    digit = [0..9].
    shapes = shape*.
    many = a(integer); b(integer); c(integer); d(integer); e(integer); f(integer); g(integer); h(string); i.
    nest{A} = last(A); nest(nest{A*}).

class predicates
    show : (A Value).
    attempt : (function{A} Read).

clauses
    show(Value) :-
        Text = toString(Value),
        hasDomain(A, Copy),
        Copy = toTerm(Text),
        writef("% | % | %\n", Value, Text, toBoolean(Copy = Value)).

    attempt(Read) :-
        try
            write(Read(), "\n")
        catch Trace do
            exception::traceInfo(Entries) = exception::getTraceInfo(Trace),
            foreach exception::descriptor(_, exception(_, Name, _), _, _, _, _) in Entries do
                write(Name, ": ", exception::tryGetExceptionDescription(Trace) otherwise "", "\n")
            end foreach
        end try.

    run() :-
        show(-12),
        show(upperBound(unsigned64)),
        show(lowerBound(integer64)),
        show(hasDomain(integer8, -128)),
        show(7000.0),
        show(1 / 3),
        show(1e20),
        show(hasDomain(real32, 0.1)),
        show('\''),
        show("a\"b\\ ж"),
        show($[245, 0]),
        show(true),
        show([[1, 2], []]),
        show([dot, circle(0.5), label("x\ny", 'c', darkGreen)]),
        show(tuple(some("a"), hasDomain(optional{integer}, none), hasDomain(unsigned8, 200), -1.5)),
        show([a(1), h("z"), i]),
        show(nest(nest(last([[1], []])))),
        attempt({ = toTerm(shape, " label ( 'two' , 'c', darkgreen() ) % a comment") }),
        attempt({ = toTerm(setting, "setting(\"s\")") }),
        attempt({ = toTerm(real, "3") }),
        attempt({ = toTerm(digit, "10") }),
        attempt({ = toTerm(colour, "blue") }),
        attempt({ = toTerm(shape, "circle(1") }),
        attempt({ = toTerm(shape, "circle(1;") }),
        attempt({ = toTerm(string, "bare") }),
        write(tryToTerm(integer, "12") otherwise -1, " ", tryToTerm(integer, "1x") otherwise -1, "\n"),
        Any = toAny([circle(1)]),
        write(Any, " ", toTerm(shapes, Any), " ", toTerm(integer64, toAny(5)), "\n"),
        write(tryToTerm(string, Any) otherwise "no string", "\n"),
        attempt({ = toTerm(colour, Any) }),
        write(typeDescriptorOf(dot), "\n"),
        writeQuoted("a", 'b', 0.1 + 0.2),
        present(" "),
        nl,
        writef("%. [%5] [%-5] [%05d] %x %.2f %.3e %.2s 100%%\n", 1, "ab", "ab", -42, 255, 3.14159, 1234.0, "abc").

end implement main

goal
    console::runUtf8(main::run).
