% Default, named, private and delegating constructors, and those of parents.
interface part
predicates
    describe : () -> string.
end interface part

interface wheel
end interface wheel

class wheel : wheel
end class wheel

implement wheel
facts
    spokes : integer := note("wheel fact", 32) [immediate].
class predicates
    note : (string, integer) -> integer.
clauses
    note(Text, Value) = Value :- stdio::write(Text, ", ").

    new() :- stdio::write("wheel of ", spokes, ", ").
end implement wheel

class engine : part
constructors
    new : (integer Power = 50).
    newMeasured : (string Model, integer Power [out]).
end class engine

implement engine
facts
    power : integer.
    model : (string) single.
constructors
    build : (string Model, integer Power).
clauses
    new(Power) :- build("plain", Power).

    newMeasured(Model, power) :- build(Model, 10 * string::length(Model)).

    build(Model, Power) :- power := Power, assert(model(Model)), stdio::write("engine, ").

    describe() = string::write(Model, "/", power) :- model(Model).
end implement engine

class car : part
constructors
    new : (integer Power).
    newWithSpare : ().
end class car

implement car inherits wheel, engine
facts
    id : integer [constant].
clauses
    new(Power) :- stdio::write("car, "), engine::new(Power), id := 1.

    newWithSpare() :- Spare = engine::new(1), new(2), stdio::write("spare ", Spare:describe(), id, ", ").
end implement car

class trailer : wheel
end class trailer

implement trailer inherits wheel
end implement trailer

implement main
    open core, stdio

clauses
    run() :-
        write(engine::new():describe()), nl,
        write(engine::newMeasured("turbo", Power):describe(), " ", Power), nl,
        write(car::new(90):describe()), nl,
        write(car::newWithSpare():describe()), nl,
        _ = trailer::new(), nl,
        write([ Engine:describe() || Engine in list::map([7], engine::new) ]), nl.

end implement main

goal
    console::runUtf8(main::run).
