% setarg/3 and nb_setarg/3 change the one term that they are given, whatever was known of it.

:- dynamic(stored/1).
stored(cell(0)).

show(Term) :- \+ \+ ( numbervars(Term, 0, _), writeq(Term), nl ).

new(counter(0)).
step(Counter) :- Counter = counter(Old), New is Old + 1, nb_setarg(1, Counter, New).
next(Counter, Value) :- step(Counter), arg(1, Counter, Value).

flipped(State) :- State = s(off), nb_setarg(1, State, on), fail.
flipped(s(on)).

main :-
    new(First), ( between(1, 3, _), step(First), fail ; true ), new(Second), show(First-Second),
    Outer = f(g(1), Same), Outer = f(Same, _), setarg(1, Same, 2), show(Outer),
    Cell = c(a), ( setarg(1, Cell, b), Cell = c(a) -> show(stale) ; show(Cell) ),
    Ground = c(1), setarg(1, Ground, Open), ( ground(Ground) -> show(stale) ; Open = 5, Ground = c(Five), Six is Five + 1, show(Six) ),
    stored(Copy), setarg(1, Copy, 1), stored(Original), show(Copy-Original),
    maplist(next(counter(0)), [A, B]), show(A-B),
    ( flipped(s(off)) -> show(flipped) ; show(stale) ),
    List = [1, 2], setarg(2, List, _), ( is_list(List) -> show(stale) ; show(List) ).

:- initialization(main).
