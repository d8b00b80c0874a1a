% try with catch and finally, whether the body succeeds, fails or raises.
implement main
    open core, stdio

class predicates
    outcome : (integer) determ.
    guarded : (integer) -> string.
    deep : (integer) -> integer.
clauses
    outcome(0).
    outcome(2) :- exception::raise_user("two").

    guarded(N) = Text :-
        try
            try outcome(N) finally write("[finally]") end try,
            Text = "succeeded"
        catch Trace do
            Text = exceptionDump::tryGetUserMessage(Trace) otherwise "?"
        end try,
        !.
    guarded(_) = "failed".

    deep(0) = _ :- !, errorExit(42).
    deep(N) = 1 + deep(N - 1).

    run() :-
        foreach N in [0, 1, 2] do write(guarded(N)), nl end foreach,
        try
            write(deep(1000))
        catch First do
            write(exception::getErrorCode(First), " "),
            exception::continue_unknown(First)
        finally
            write("cleanup ")
        catch Second do
            write(list::length([ D || D = exception::getDescriptor_nd(Second) ]))
        end try, nl,
        try
            foreach N in [1, 2, 3], M in [N, 0] do write(6 div M, " ") end foreach
        catch _ do
            write("left the search")
        end try, nl,
        write([ R || N in [1, 0, 2], try R = 2 div N catch _ do R = -1 end try ]), nl,
        try try errorExit(1) finally errorExit(2) end try catch Last do write(exception::getErrorCode(Last)) end try, nl.

end implement main

goal
    console::runUtf8(main::run).
