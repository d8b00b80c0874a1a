interface thing
end interface thing

class sized : thing
constructors
    new : (integer Size).
    newMaybe : () determ.
end class sized

implement sized
facts
    size : integer.
clauses
    new(_).

    newMaybe() :- size := 0.
end implement sized

class forgetful : thing
end class forgetful

implement forgetful inherits sized
end implement forgetful

class eager : thing
end class eager

implement eager inherits sized
predicates
    restart : ().
clauses
    new() :- sized::new(1), sized::new(2), restart().

    restart() :- sized::new(3), finalize().

    finalize().
end implement eager

class closed : thing
    [noDefaultConstructor]
end class closed

implement closed
end implement closed

goal
    _ = sized::new(),
    _ = closed::new().
