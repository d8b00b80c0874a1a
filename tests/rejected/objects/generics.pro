interface box{@Item}
predicates
    get : () -> @Item.
end interface box

interface loose supports box{@Item}
end interface loose

interface bare supports box
end interface bare

class unused{@Item} : object
end class unused

implement unused{@Item}
end implement unused

class box{@Item} : box{@Item}
predicates
    peek : (@Item).
end class box

implement box{@Thing}
class facts
    shared : (@Thing).
clauses
    get() = _ :- errorExit(1).

    peek(_).
end implement box

interface box{@A, @B}
end interface box

implement main
    open core, stdio

class predicates
    widen : (box{integer}) -> box{real}.
clauses
    widen(Box) = Box.

    run().

end implement main

goal
    console::runUtf8(main::run).
