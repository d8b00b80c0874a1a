% List processing: sums the primes up to about 3000 by filtering a list, as many times
% as the size says.
%@ args: 1

range(Low, High, []) :- Low > High, !.
range(Low, High, [Low|Rest]) :- Next is Low + 1, range(Next, High, Rest).

without_multiples([], _, []).
without_multiples([Head|Tail], Prime, Kept) :-
    (   Head mod Prime =:= 0
    ->  Kept = Rest
    ;   Kept = [Head|Rest]
    ),
    without_multiples(Tail, Prime, Rest).

sieve([], []).
sieve([Prime|Rest], [Prime|Primes]) :- without_multiples(Rest, Prime, Kept), sieve(Kept, Primes).

play(Round, Sum) :- High is 3000 + Round mod 100, range(2, High, All), sieve(All, Primes), sum_list(Primes, Sum).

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
