% Exceptions: measures 100 Collatz sequences, each inside a handler, and abandons one by
% raising when it climbs too high; as many times as the size says.
%@ args: 2

implement main
    open core

constants
    tooHigh : exception = exception("main", "tooHigh", "The sequence climbs too high").

class predicates
    steps : (integer Number) -> integer.
clauses
    steps(1) = 0 :-
        !.
    steps(Number) = _ :-
        Number > 5000,
        !,
        exception::raise(tooHigh).
    steps(Number) = 1 + steps(if Number mod 2 = 0 then Number div 2 else 3 * Number + 1 end if).

class predicates
    guarded : (integer Number) -> integer.
clauses
    guarded(Number) = Steps :-
        try
            Steps = steps(Number)
        catch _ do
            Steps = 1000
        end try.

class predicates
    measure : (integer Count, integer Base, integer Sum) -> integer.
clauses
    measure(0, _, Sum) = Sum :-
        !.
    measure(Count, Base, Sum) = measure(Count - 1, Base, Sum + guarded(Base + Count)).

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = measure(100, Round mod 1000, 0).

class predicates
    answer : (integer Rounds) -> integer64.
clauses
    answer(Rounds) = total(Rounds, 0).

class predicates
    total : (integer Round, integer64 Sum) -> integer64.
clauses
    total(0, Sum) = Sum :-
        !.
    total(Round, Sum) = total(Round - 1, Sum + play(Round)).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
