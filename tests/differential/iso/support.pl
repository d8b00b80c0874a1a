% What every generated program may call.

run(Name, Goal, Answer) :-
    write(Name), write(' '),
    catch(( call(Goal), show(Answer), fail ; true ), Ball, show_ball(Ball)),
    nl.

show(Term) :- \+ \+ ( numbervars(Term, 0, _), writeq(Term), write(';') ).

show_ball(error(Formal, _)) :- !, functor(Formal, Name, _), write(Name).
show_ball(Ball) :- show(Ball).

among(Item, [Item|_]).
among(Item, [_|Rest]) :- among(Item, Rest).

either(Same, Same).
either(_, f(_)).

% Unifies in a way that the analysis cannot follow.
hide(Term, Hidden) :- functor(Box, box, 1), arg(1, Box, Hidden), arg(1, Box, Term).

apply_to(Closure, Argument) :- call(Closure, Argument).

each(_, []).
each(Closure, [Item|Rest]) :- call(Closure, Item), each(Closure, Rest).
