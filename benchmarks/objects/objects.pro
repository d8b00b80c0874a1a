% Calls on objects: sends 100 signals through a pipeline of 100 stages of four classes, as
% many times as the size says. ISO Prolog has no objects, and chooses clauses by functor.
%@ args: 2

interface stage
predicates
    apply : (integer Signal) -> integer.
end interface stage

class shift : stage
constructors
    new : (integer Amount).
end class shift

implement shift
facts
    amount : integer.
clauses
    new(Amount) :-
        amount := Amount.
    apply(Signal) = Signal + amount.
end implement shift

class amplify : stage
constructors
    new : (integer Gain).
end class amplify

implement amplify
facts
    gain : integer.
clauses
    new(Gain) :-
        gain := Gain.
    apply(Signal) = Signal * gain mod 65521.
end implement amplify

class reflect : stage
constructors
    new : (integer Limit).
end class reflect

implement reflect
facts
    limit : integer.
clauses
    new(Limit) :-
        limit := Limit.
    apply(Signal) = if Signal > limit then Signal - limit else limit - Signal end if.
end implement reflect

class mix : stage
constructors
    new : (stage Left, stage Right).
end class mix

implement mix
facts
    left : stage.
    right : stage.
clauses
    new(Left, Right) :-
        left := Left,
        right := Right.
    apply(Signal) = left:apply(Signal) + right:apply(Signal).
end implement mix

implement main
    open core

class predicates
    stage : (integer Kind, integer Seed) -> stage.
clauses
    stage(0, Seed) = shift::new(Seed) :-
        !.
    stage(1, Seed) = amplify::new(Seed mod 50 + 2) :-
        !.
    stage(2, Seed) = reflect::new(Seed * 100) :-
        !.
    stage(_, Seed) = mix::new(stage(1, Seed), stage(1, Seed + 1)).

class predicates
    pipeline : (integer Count, integer Round) -> stage*.
clauses
    pipeline(0, _) = [] :-
        !.
    pipeline(Count, Round) = [stage(Seed mod 4, Seed) | pipeline(Count - 1, Round)] :-
        Seed = (Count * Count + Round) mod 101.

class predicates
    through : (stage*, integer Signal) -> integer.
clauses
    through([], Signal) = Signal.
    through([Stage | Stages], Signal) = through(Stages, Stage:apply(Signal)).

class predicates
    send : (integer Signal, stage*, integer Sum) -> integer.
clauses
    send(0, _, Sum) = Sum :-
        !.
    send(Signal, Stages, Sum) = send(Signal - 1, Stages, Sum + through(Stages, Signal)).

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = send(100, pipeline(100, Round), 0).

class predicates
    answer : (integer Rounds) -> integer64.
clauses
    answer(Rounds) = total(Rounds, 0).

class predicates
    total : (integer Round, integer64 Sum) -> integer64.
clauses
    total(0, Sum) = Sum :-
        !.
    total(Round, Sum) = total(Round - 1, Sum + play(Round)).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
