% An overflow in the library's arithmetic names the predicate that called it.
implement main
    open core

class predicates
    blame : (runnable Action).
clauses
    blame(Action) :-
        try
            Action()
        catch Trace do
            foreach exception::descriptor(programPoint(Class, Predicate, _), exception(_, Name, _), _, _, _, _) =
                exception::getDescriptor_nd(Trace)
            do
                stdio::writef("% in %::%\n", Name, Class, Predicate)
            end foreach
        end try.

    run() :-
        Unsigneds = hasDomain(unsigned*, [4000000000, 5]),
        Longs = hasDomain(integer64*, [5000000000, -1]),
        stdio::writef("% % %\n", list::sum([upperBound(integer), 1, -2]), list::sum(Unsigneds), list::sum(Longs)),
        blame({ :- _ = list::sum([lowerBound(integer), -1]) }),
        blame({ :- _ = list::sum([4000000000 | Unsigneds]) }),
        blame({ :- _ = list::sum([upperBound(integer64) | Longs]) }),
        blame({ :- _ = list::sum([1e308, 1e308]) }),
        Counter = varM_integer::new(upperBound(integer)),
        blame({ :- Counter:inc() }),
        blame({ :- _ = Counter:sub(-1) }),
        blame({ :- varM_unsigned::new(0):dec() }),
        stdio::write(Counter:value, "\n").

end implement main

goal
    console::runUtf8(main::run).
