implement main
    open core, stdio

domains
    light = red; amber; green.
    shape = dot; box(light, integer*).

class predicates
    following : (light) -> light.
    second : (A*) -> A.
    both : (boolean, boolean).
    describe : (shape) -> string.
    name : (integer) -> string.
clauses
    following(red) = green.
    following(green) = amber.

    second([]) = _ :- errorExit(1).
    second([_, Item | _]) = Item.

    both(true, _).
    both(false, true).

    describe(dot) = "dot".
    describe(box(red, _)) = "red".
    describe(box(green, _)) = "green".
    describe(box(amber, [])) = "empty".

    name(1) = "one".
    name(2) = "two".

    run() :- write(following(red), second([1, 2]), describe(dot), name(1)), both(true, true).

end implement main

goal
    console::runUtf8(main::run).
