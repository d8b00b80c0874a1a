% Calls on objects: sends 100 signals through a pipeline of 100 stages of four classes, as
% many times as the size says. ISO Prolog has no objects, and chooses clauses by functor.
%@ args: 2

output(shift(Amount), Signal, Result) :- Result is Signal + Amount.
output(amplify(Gain), Signal, Result) :- Result is Signal * Gain mod 65521.
output(reflect(Limit), Signal, Result) :- Result is abs(Signal - Limit).
output(mix(Left, Right), Signal, Result) :- output(Left, Signal, A), output(Right, Signal, B), Result is A + B.

stage(0, Seed, shift(Seed)).
stage(1, Seed, amplify(Gain)) :- Gain is Seed mod 50 + 2.
stage(2, Seed, reflect(Limit)) :- Limit is Seed * 100.
stage(3, Seed, mix(Left, Right)) :- stage(1, Seed, Left), Next is Seed + 1, stage(1, Next, Right).

pipeline(0, _, []) :- !.
pipeline(Count, Round, [Stage|Stages]) :-
    Seed is (Count * Count + Round) mod 101,
    Kind is Seed mod 4,
    stage(Kind, Seed, Stage),
    Fewer is Count - 1,
    pipeline(Fewer, Round, Stages).

through([], Signal, Signal).
through([Stage|Stages], Signal, Result) :- output(Stage, Signal, Next), through(Stages, Next, Result).

send(0, _, Sum, Sum) :- !.
send(Signal, Stages, Sum0, Sum) :-
    through(Stages, Signal, Result),
    Sum1 is Sum0 + Result,
    Next is Signal - 1,
    send(Next, Stages, Sum1, Sum).

play(Round, Sum) :- pipeline(100, Round, Stages), send(100, Stages, 0, Sum).

answer(Rounds, Sum) :-
    findall(Result, (between(1, Rounds, Round), play(Round, Result)), Results),
    sum_list(Results, Sum).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
