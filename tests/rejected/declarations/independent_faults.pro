% Faults of every stage in one run: each is reported, and none causes another.
implement main
    open core, stdio

class predicates
    syntax : (integer).
    typed : (integer).
    flowing : (integer).
    moded : (integer).
    shout : (string Text) -> string.
clauses
    syntax(N) :- write(N)) .

    typed(N) :- write(shout(N)).

    flowing(N) :- write(N + Other + Other).

    moded(N) :- N > 0.

    shout(Text) = string::toUpperCase(Text).

    run() :- syntax(1), typed(1), flowing(1), moded(1).

end implement main

goal
    console::runUtf8(main::run).
