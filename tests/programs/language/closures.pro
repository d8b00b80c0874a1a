% Anonymous predicates and named ones as values, in every mode and flow.
implement main
    open core, stdio

domains
    splitter = (integer Whole, integer Half [out], integer Rest [out]).
    chooser = (integer) -> integer multi.
    stopper = () erroneous.
    refuser = () failure.
    action = action(string Name, predicate{string} Run).

class facts
    ticks : integer := 0.
    onTick : predicate{integer} := { (N) :- write("tick", N, " ") }.

class predicates
    adder : (integer) -> function{integer, integer}.
    compose : (function{A, B}, function{B, C}) -> function{A, C}.
    halve : splitter.
    around : chooser.
    isEven : (integer) determ.
    twice : (predicate_nd{}) nondeterm.
    later : (...) -> runnable.
    tick : () -> integer.
    useSplitter : (splitter).
clauses
    adder(Amount) = { (N) = N + Amount }.

    compose(First, Second) = { (X) = Second(First(X)) }.

    halve(Whole, Whole div 2, Whole mod 2).

    around(N) = N - 1.
    around(N) = N + 1.

    isEven(N) :- N mod 2 = 0.

    twice(Goal) :- Goal(), Goal().

    later(...) = { :- write(...) }.

    tick() = ticks :- ticks := ticks + 1, onTick(ticks).

    useSplitter(Split) :- Split(7, Half, Rest), write(Half, Rest, " ").

    run() :-
        AddTen = adder(10),
        Curried = { (A) = { (B) = A * B } },
        write(AddTen(1), " ", compose(AddTen, toString)(5), " ", Curried(6)(7), " ", list::map([1, 2], some)), nl,
        useSplitter(halve), useSplitter({ (N, Half, 0) :- Half = N }), nl,
        Choose = hasDomain(chooser, around),
        Above = { (N) :- N > 2 },
        Each = { (List) = X :- X in List },
        write([ X || X = Choose(5) ], list::filter([1, 2, 3, 4], isEven), list::filter([1, 3], Above), [ X || X = Each("ab":string::toCharList()) ]), nl,
        write(toBoolean(Above(1)), " ", list::filteredMap([1, 2], AddTen), list::filter([1], { :- succeed }), list::map([1, 2], { = 0 })), nl,
        write(list::length([ 0 || twice({ :- _ in [1, 2, 3] }) ]), " ", list::sortBy({ (A, B) = compare(B, A) }, [1, 3, 2]), list::sortBy(compare, ["b", "a"])), nl,
        Stop = hasDomain(stopper, { :- errorExit(3) }),
        Refuse = hasDomain(refuser, { :- write("no "), fail }),
        try Refuse() orelse Stop() catch _ do write("stopped") end try, nl,
        foreach action(Name, Run) in [action("plain", { (S) :- write(S) }), action("loud", { (S) :- write(string::toUpperCase(S)) })] do Run(Name) end foreach,
        later(" ", 1, [2])(), nl,
        Counter = { = tick() },
        write(Counter() + Counter()), nl,
        Key = 2,
        write(list::filteredMap([tuple(1, "a"), tuple(2, "b")], { (tuple(Key, Value)) = Value }), list::map([5], { (Key) = Key + 1 }), Key), nl.

end implement main

goal
    console::runUtf8(main::run).
