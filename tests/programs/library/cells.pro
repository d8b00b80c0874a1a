% `varM` and its kin. Each `==` raises if its sides differ.

implement main
    open core

class predicates
    raises : (exception Expected, runnable Action).
clauses
    raises(Expected, Action) :-
        try
            Action(),
            stdio::write("missing: ", Expected, "\n")
        catch Trace do
            if not(_ = exception::tryGetDescriptor(Trace, Expected)) then exception::continue_unknown(Trace) end if
        end try.

class predicates
    plain : ().
clauses
    plain() :-
        Cell = varM::new("a"),
        foreach Letter in ["b", "c"] do Cell:value := string::concat(Cell:value, Letter) end foreach,
        "abc" == Cell:value,
        stdio::write("plain\n").

class predicates
    counters : ().
clauses
    counters() :-
        I = varM_integer::new(5),
        I:add(3), I:sub(10), I:inc(), I:inc(), I:dec(), I:max(-4), I:min(7),
        -1 == I:value,
        [2, 1, 2, 1, 9, 4] == [I:add(3), I:sub(1), I:inc(), I:dec(), I:max(9), I:min(4)],
        U = varM_unsigned::new(),
        [3, 2, 3, 2, 4000000000, 0] == [U:add(3), U:sub(1), U:inc(), U:dec(), U:max(4000000000), U:min(0)],
        raises(runtime_exception::arithmeticOverflow, { :- U:dec() }),
        0 == U:value,
        stdio::write("counters\n").

class predicates
    flags : ().
clauses
    flags() :-
        B = varM_boolean::new(false),
        Steps = [B:not_, { :- B:and_(true) }, { :- B:xor(true) }, { :- B:or_(true) }, B:setFalse, B:setTrue,
            { :- B:and_(false) }],
        [true, true, false, true, false, true, false] == [ toBoolean(B:isTrue()) || Step in Steps, Step() ],
        true == toBoolean(B:isFalse()),
        stdio::write("flags\n").

class predicates
    optionals : ().
clauses
    optionals() :-
        O = varM_optional::new(),
        true == toBoolean(O:noValue() and not(_ = O:tryGet())),
        O:set(1),
        true == toBoolean(some(1) = O:value and 1 = O:tryGet() and not(O:noValue())),
        O:unset(),
        none == O:value,
        stdio::write("optionals\n").

class predicates
    lazy : ().
clauses
    lazy() :-
        Calls = varM_integer::new(0),
        L = varM_lazy::new({ () = 10 * Calls:inc() }),
        [0, 10, 10] == [Calls:value, L:value, L:value],
        L:clear(),
        20 == L:value,
        L:value := 5,
        [5, 2] == [L:value, Calls:value],
        stdio::write("lazy\n").

clauses
    run() :-
        plain(),
        counters(),
        flags(),
        optionals(),
        lazy().

end implement main

goal
    console::runUtf8(main::run).
