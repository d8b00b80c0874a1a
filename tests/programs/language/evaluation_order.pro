% A head is matched, then its inputs are evaluated, then the body runs, then outputs and the result are evaluated.
implement main
    open core, stdio

class predicates
    trace : (string Label, integer Value) -> integer.
    ordered : (integer, integer, integer, integer [out], integer [out]) -> integer determ.
    three : (integer, integer, integer).
clauses
    trace(Label, Value) = Value :- write(Label, " ").

    ordered(trace("in1", 1), trace("in2", 2), 3, trace("out1", 4), trace("out2", 5)) = trace("result", 6) :- write("body ").

    three(_, _, _) :- write("called").

    run() :-
        write(ordered(1, 2, 3, A, B) + A + B otherwise 0), nl,
        write(ordered(1, 2, 0, _, _) otherwise 0), nl,
        write(ordered(0, 2, 3, _, _) otherwise 0), nl,
        three(trace("a", 1), trace("b", 2) + trace("c", 3), trace("d", 4)), nl,
        if trace("left", 1) < trace("right", 2) then write([trace("x", 1), trace("y", 2)]) end if, nl,
        % Both sides of `=` are evaluated, however early they differ.
        List = [0, 0],
        write(toBoolean(List = [1, trace("tail", 0)]), toBoolean([1, trace("first", 0) | _] = [trace("second", 0)])), nl.

end implement main

goal
    console::runUtf8(main::run).
