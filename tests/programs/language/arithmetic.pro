% Operators, their precedence and their exceptions; how reals are written.
implement main
    open core, stdio

class facts
    biggest : integer := 2147483647.
    nought : integer := 0.

class predicates
    attempt : (function{A}).
clauses
    attempt(Compute) :-
        try
            write(Compute())
        catch Trace do
            foreach exception::descriptor(_, exception(_, Name, _) | _) = exception::getDescriptor_nd(Trace) do write(Name) end foreach
        end try,
        write(" ").

    run() :-
        foreach A in [17, -17], B in [5, -5] do write([A div B, A mod B, A quot B, A rem B]) end foreach, nl,
        Two = 2 + nought,
        write([-Two ^ 2, Two ^ 3 ^ 2, 1 + Two * 3 - 4, Two * -Two, 10 - Two - 3], " ", 7 / Two, " ", 8 / Two, " ", Two ^ -1, " ", 9 ^ 0.5), nl,
        write(1 / 3, " ", 0.1 + 0.2, " ", toString(0.1 + 0.2), " ", 1e21, " ", 100.0, " ", -0.000125), nl,
        Wide = hasDomain(integer64, biggest),
        Count = hasDomain(unsigned, 4000000000),
        write(Wide + 1, " ", Count + 1, " ", Count + -Two, " ", -Count, " ", Count - biggest, " ", biggest + 0.5), nl,
        write([toBoolean(Count > -1), toBoolean(upperBound(unsigned64) > -Two), toBoolean(Two < 2.5), toBoolean(Two = 2.0), toBoolean(Two >< 2)]), nl,
        attempt({ = biggest + 1 }), attempt({ = -biggest - 2 }), attempt({ = biggest * 2 }), attempt({ = Two ^ 31 }), attempt({ = 2147483647 + 1 }), nl,
        attempt({ = Count - Count - 1 }), attempt({ = (-biggest - 1) div -1 }), attempt({ = Wide * Wide * Wide }), attempt({ = (-Two) ^ 31 }), nl,
        attempt({ = 1 div nought }), attempt({ = 1 mod nought }), attempt({ = 1 / nought }), attempt({ = 1e308 * biggest }), nl,
        attempt({ = convert(unsigned, nought - 1) }), attempt({ = convert(integer, 3e10 + nought) }), attempt({ = convert(integer, -2.9) }), nl.

end implement main

goal
    console::runUtf8(main::run).
