% Runs the goals that are built at run time, and the clauses in the database.
%
% '$level'(L) gives the newest choice point, and '$cut'(L) drops all that are newer.
% '$native'(Entry, Goal) calls a compiled predicate. The compiler knows these three.

'$call'(Goal, Module) :-
    '$call'(Goal, [], Module).

'$call'(Goal, Extra, Module) :-
    '$prepare_call'(Goal, Extra, Module, Body),
    '$level'(Level),
    '$solve'(Body, Module, Level).

'$call_dynamic'(Goal, Module) :-
    '$dispatch'(Goal, Module, Rest),
    '$continue'(Rest, Module).

'$call_facts'(Goal, Module) :-
    '$open_facts'(Goal, Module, Cursor),
    '$solutions'(Cursor).

% A body has no variable as a goal, but the compiler gains by knowing it.
'$solve'(Body, Module, Level) :-
    nonvar(Body),
    '$control'(Body, Module, Level).

'$control'(true, _, _) :- !.
'$control'(!, _, Level) :- !,
    '$cut'(Level).
'$control'((First, Second), Module, Level) :- !,
    '$solve'(First, Module, Level),
    '$solve'(Second, Module, Level).
'$control'((Left ; Right), Module, Level) :- !,
    nonvar(Left),
    '$either'(Left, Right, Module, Level).
'$control'((If -> Then), Module, Level) :- !,
    '$either'((If -> Then), fail, Module, Level).
'$control'((If *-> Then), Module, Level) :- !,
    '$either'((If *-> Then), fail, Module, Level).
'$control'(\+ Goal, Module, _) :- !,
    \+ '$call'(Goal, Module).
'$control'(Module:Goal, _, Level) :- !,
    atom(Module),
    '$solve'(Goal, Module, Level).
'$control'(catch(Goal, Catcher, Recovery), Module, _) :- !,
    catch('$call'(Goal, Module), Catcher, '$call'(Recovery, Module)).
'$control'(findall(Template, Goal, List), Module, _) :- !,
    findall(Template, '$call'(Goal, Module), List).
'$control'(arg(Index, Term, Argument), _, _) :-
    var(Index),
    '$follows_swi', !,
    '$each_arg'(Index, Term, Argument).
'$control'(Goal, Module, _) :-
    '$call_dynamic'(Goal, Module).

'$either'((If -> Then), Else, Module, Level) :- !,
    (   '$opaque'(If, Module)
    ->  '$solve'(Then, Module, Level)
    ;   '$solve'(Else, Module, Level)
    ).
'$either'((If *-> Then), Else, Module, Level) :- !,
    (   '$opaque'(If, Module)
    *-> '$solve'(Then, Module, Level)
    ;   '$solve'(Else, Module, Level)
    ).
'$either'(Left, Right, Module, Level) :-
    (   '$solve'(Left, Module, Level)
    ;   '$solve'(Right, Module, Level)
    ).

'$opaque'(Body, Module) :-
    '$level'(Level),
    '$solve'(Body, Module, Level).

'$continue'(true, _).
'$continue'(call(Body), Module) :-
    '$opaque'(Body, Module).
'$continue'(Entry+Goal, _) :-
    integer(Entry),
    nonvar(Goal),
    '$native'(Entry, Goal).
'$continue'(:-(Cursor, Body, Module), _) :-
    atom(Module),
    '$level'(Level),
    '$solutions'(Cursor),
    '$solve'(Body, Module, Level).

'$each_arg'(Index, Term, Argument) :-
    functor(Term, _, Arity),
    '$between'(1, Arity, Index),
    arg(Index, Term, Argument).

% The cursor is [] if the only candidate has been taken already.
'$solutions'(Cursor) :-
    (   Cursor == []
    ->  true
    ;   '$candidates'(Cursor)
    ).

'$candidates'(Cursor) :-
    (   '$is_last_clause'(Cursor)
    ->  '$take_clause'(Cursor)
    ;   (   '$take_clause'(Cursor)
        ;   '$candidates'(Cursor)
        )
    ).

% Reports a directive that did not succeed.
'$initialization'(Goal, Outcome) :-
    '$describe_error'(Goal, Name),
    (   Outcome = raised(Ball)
    ->  '$describe_error'(Ball, Reason),
        atomic_list_concat(['the goal ', Name, ' raised an exception: ', Reason], Message)
    ;   atomic_list_concat(['the goal ', Name, ' failed'], Message)
    ),
    '$report'(error, Message),
    '$set_exit_status'(1).
