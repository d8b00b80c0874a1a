% Direct calls stay in their class; calls through This go to the whole object.
interface animal
predicates
    sound : () -> string.
    direct : () -> string.
    indirect : () -> string.
    visits : () -> integer.
end interface animal

class base : animal
end class base

implement base
facts
    count : integer := 0.
clauses
    sound() = "...".
    direct() = sound().
    indirect() = This:sound().
    visits() = count :- count := count + 1.
end implement base

class dog : animal
end class dog

implement dog inherits base
clauses
    sound() = "woof".
end implement dog

interface pet supports animal
predicates
    tricks : () -> string*.
end interface pet

class puppy : pet
end class puppy

implement puppy inherits dog
clauses
    sound() = string::concat(dog::sound(), "ie").
    tricks() = [sound(), direct(), indirect(), dog::indirect(), toString(visits())].
end implement puppy

implement main
    open core, stdio

clauses
    run() :-
        Puppy = puppy::new(),
        foreach Animal in [base::new(), dog::new(), Puppy] do
            write([Animal:sound(), Animal:direct(), Animal:indirect()], Animal:visits()), nl
        end foreach,
        write(Puppy:tricks()), nl.

end implement main

goal
    console::runUtf8(main::run).
