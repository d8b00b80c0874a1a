% A dynamic cut drops the choices since its mark, and keeps earlier ones.
implement main
    open core, stdio, programControl

clauses
    run() :-
        Row in [1, 2],
        Mark = getBackTrack(),
        Column in [1, 2, 3],
        Column > Row,
        cutBackTrack(Mark),
        Layer in ["a", "b"],
        write(Row, Column, Layer, " "),
        fail.
    run() :-
        nl.

end implement main

goal
    console::runUtf8(main::run).
