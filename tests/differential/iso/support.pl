% What every generated program may call.

:- dynamic(fact/2).
:- discontiguous(query/2).

run([]).
run([Name|Names]) :-
    begin(Name),
    catch(answers(Name), Ball, show_ball(Ball)),
    nl,
    run(Names).

begin(Name) :-
    retractall(fact(_, _)), assertz(fact(a, 1)), assertz(fact(0, _)),
    retractall(rule(_)), assertz(rule(a)),
    write(Name), write(' ').

answers(Name) :- query(Name, Answer), show(Answer), fail.
answers(_).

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
