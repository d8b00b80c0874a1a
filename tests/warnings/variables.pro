implement main
    open core, stdio

class predicates
    area : (integer, integer) -> integer.
    square : (integer) -> integer.
clauses
    area(Width, Height) = Width * Width.

    square(_Side) = _Side * _Side.

    run() :-
        if area(1, 2) > 0 then Text = "big" else Text = "small" end if,
        write(Text, square(2)).

end implement main

goal
    console::runUtf8(main::run).
