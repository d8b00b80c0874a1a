% Calls of C and callbacks from it, with exceptions, threads, buffers and output in between.
%@ flags: crossings.c
%@ status: 1
%@ stderr: uncaught exception: division by zero
implement main
    open core
    resolve sumOf externally, negator externally, asBoolean externally, asColour externally, asDigit externally,
        nothing externally, halve externally, fill externally, total externally, converse externally, onThreads externally,
        missing externally from "no such library"

domains
    step = (integer) -> integer language c.
    reply = (string8) -> string8 language c.
    colour = red; green.
    digit = [0..9].

class predicates
    sumOf : (step Each, integer Count) -> integer language c.
    negator : () -> step language c.
    asBoolean : (integer) -> boolean language c as "same".
    asColour : (integer) -> colour language c as "same".
    asDigit : (integer) -> digit language c as "same".
    nothing : () -> string8 language c.
    halve : (integer) -> integer determ language c.
    fill : (string Buffer, string8 Text) language c.
    total : (string8 Kinds, ...) -> real language c.
    converse : (reply) language c.
    onThreads : (step) -> integer language c.
    missing : () language c.

class facts
    heard : (string8).

class predicates
    loud : step.
    nested : step.
    failing : step.
    busy : step.
    answer : reply.
clauses
    loud(Number) = Number :-
        stdio::write("Prolog got ", Number, "\n").

    nested(Number) = sumOf({ (X) = X * X }, Number).

    failing(Number) = 6 div (2 - Number) :-
        stdio::write("dividing for ", Number, "\n").

    busy(Number) = list::length([ toString(X) || X = std::fromTo(1, 50 * Number) ]).

    answer(Text) = string8::toUtf8(string::concat("re: ", string8::fromUtf8(Text))) :-
        assert(heard(Text)).

class predicates
    attempt : (string What, runnable Action).
clauses
    attempt(What, Action) :-
        try
            Action()
        catch Trace do
            if exception::descriptor(_, exception(_, Name, _), _, _, _, _) = exception::getDescriptor_nd(Trace) then
                stdio::write(What, ": ", Name, "\n")
            end if
        end try.

clauses
    run() :-
        stdio::write(sumOf(loud, 2), "\n"),
        stdio::write(sumOf(nested, 2), "\n"),
        attempt("callback", { :- _ = sumOf(failing, 4) }),
        Negate = negator(),
        stdio::write(Negate(5), " ", list::map([1, 2], Negate), " ", sumOf(Negate, 3), "\n"),
        stdio::write(asBoolean(7), " ", asBoolean(0), " ", asColour(1), " ", asDigit(9), "\n"),
        attempt("colour", { :- stdio::write(asColour(2)) }),
        attempt("digit", { :- stdio::write(asDigit(10)) }),
        attempt("library", missing),
        stdio::write("'", string8::fromUtf8(nothing()), "' ", [ Half || N in [3, 4], Half = halve(N) ], "\n"),
        Buffer = string::create(15),
        foreach Text in ["short", "", "a longer one", "fifteen letters"] do
            fill(Buffer, string8::toUtf8(Text)),
            stdio::write("'", Buffer, "' ", string::length(Buffer), "\n")
        end foreach,
        stdio::write(total("iiddli", convert(integer8, -2), 'A', convert(real32, 0.5), 0.25, convert(integer64, 1) << 33, 7), "\n"),
        converse(answer),
        stdio::write([ string8::fromUtf8(Text) || heard(Text) ], "\n"),
        stdio::write(toBoolean(heard("word 1")), " ", [ 1 || heard(Text), Text > "word 0" ], "\n"),
        stdio::write(onThreads(busy), "\n"),
        % No Prolog code is below these, so their exceptions are reported as uncaught.
        stdio::write(onThreads({ (Number) = 1 div (Number - 1) }), "\n").

end implement main

goal
    main::run().
