% both(Answer, Goal) prints the answers of a goal, or its error. It runs the goal twice: compiled,
% since the compiler sees which goal it is, and as a copy that only the interpreter can run.

both(Answer, Goal) :-
    catch(findall(Answer, Goal, Compiled), Ball, ball(Ball, Compiled)),
    copy_term(Answer-Goal, Copy),
    interpret(Copy, Compiled).

interpret(Answer-Goal, Compiled) :-
    catch(findall(Answer, Goal, Interpreted), Ball, ball(Ball, Interpreted)),
    show(Compiled),
    ( Compiled =@= Interpreted -> true ; write('but through call/1: '), show(Interpreted) ).

ball(error(Formal, _), error(Formal)) :- !.
ball(Ball, thrown(Ball)).

show(Term) :- \+ \+ ( numbervars(Term, 0, _), writeq(Term), nl ).
