implement main
    open core, stdio

domains
    loop = loop*.
    backwards = [5..1].
    small = [0..9].
    wider = small [0..20].
    resized = integer bitsize 8.
    tight = bitsize 8 [0..300].
    huge = bitsize 65.
    text = string [0..1].
    box = box(Item).
    pair{A, B} = pair(A, B).
    half = pair{integer}.
    twice = integer.
    twice = real.
    word = nothingElse.

clauses
    run().

end implement main

goal
    console::runUtf8(main::run).
