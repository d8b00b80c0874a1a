monitor interface shared
predicates
    each_nd : () -> integer nondeterm.
end interface shared

monitor interface locked
end interface locked

interface plain supports locked
end interface plain

monitor class maker : object
end class maker

implement maker
end implement maker

class locked : locked
end class locked

implement locked
end implement locked

class heir : object
end class heir

implement heir inherits locked
end implement heir

implement main
    open core, stdio

clauses
    run guard { :- succeed }.
    run().

end implement main

goal
    console::runUtf8(main::run).
