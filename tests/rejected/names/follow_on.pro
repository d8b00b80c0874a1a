% Six faults, and six errors.
interface lamp supports swich
end interface lamp

class lamp : lamp
end class lamp

implement lamp
clauses
    toggle().
end implement lamp

interface bell
predicates
    ring : (integer Times.
    hush : ().
end interface bell

class bell : bell
end class bell

implement bell
clauses
    ring(_).
    hush().
end implement bell

class gong : bel
end class gong

implement gong
clauses
    ring(_).
    hush().
end implement gong

class chime : bell
end class chime

implement chime inherits bells
end implement chime

class clapper : bell
end class clapper

implement clapper
    delegate interface bell to inner
facts
    inner : belll := erroneous.
end implement clapper

implement main

class predicates
    prepare : ().
clauses
    perpare().

    run() :- prepare(), lamp::new():toggle(), bell::new():ring(2).

end implement main

goal
    console::runUtf8(main::run).
