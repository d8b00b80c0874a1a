% Exceptions: measures 100 Collatz sequences, each inside a handler, and abandons one by
% raising when it climbs too high; as many times as the size says.
%@ args: 2

steps(1, 0) :- !.
steps(Number, _) :- Number > 5000, !, throw(too_high).
steps(Number, Steps) :-
    (   Number mod 2 =:= 0
    ->  Next is Number // 2
    ;   Next is 3 * Number + 1
    ),
    steps(Next, Rest),
    Steps is 1 + Rest.

measure(0, _, Sum, Sum) :- !.
measure(Count, Base, Sum0, Sum) :-
    Number is Base + Count,
    catch(steps(Number, Steps), too_high, Steps = 1000),
    Sum1 is Sum0 + Steps,
    Fewer is Count - 1,
    measure(Fewer, Base, Sum1, Sum).

play(Round, Sum) :- Base is Round mod 1000, measure(100, Base, 0, Sum).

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
