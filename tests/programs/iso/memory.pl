% Loops that leave no choice point at run time need no stack, trail or heap of their own.
%@ memory: 40
%@ env: HORNC_STACK_LIMIT=4M
%@ no-stress: it allocates gigabytes

:- dynamic(counter/1).

step([], done).
step([_|_], more).

% The argument of step/2 is unknown to the analysis, so only the running program sees that it is bound.
indexed(0, _) :- !.
indexed(N, Box) :- arg(1, Box, List), step(List, _), M is N - 1, indexed(M, Box).

cutting(0) :- !.
cutting(N) :- X = f(_), ( member(X, [f(1), f(2)]), ! ; true ), M is N - 1, cutting(M).

swapping(0, a, b) :- !.
swapping(N, X, Y) :- M is N - 1, swapping(M, Y, X).

guarded(0) :- !.
guarded(N) :- catch(member(_, [N]), _, true), catch(throw(N), _, true), M is N - 1, guarded(M).

calling(0) :- !.
calling(N) :- M is N - 1, Goal =.. [calling, M], call(Goal).

naming(0) :- !.
naming(N) :- atomic_list_concat([atom, N], _), M is N - 1, naming(M).

counting(0) :- !.
counting(N) :- retract(counter(C)), D is C + 1, assertz(counter(D)), M is N - 1, counting(M).

main :-
    N = 1000000,
    functor(Box, box, 1), arg(1, Box, [x]),
    indexed(N, Box), cutting(N), swapping(N, X, _), guarded(N), catch(calling(N), _, fail), naming(N),
    assertz(( stored(K) :- K > 0, !, L is K - 1, stored(L) )), assertz(stored(_)), stored(N),
    assertz(counter(0)), counting(N), counter(Count),
    write(X-Count), nl.

:- initialization(main).
