% For SWI-Prolog: runs a program so that a query prints `unspecified` if it takes long, makes a cyclic
% term, or depends on the order of variables or on which of two faults is noticed.

% Loading these on demand would run into the limit on inferences.
:- use_module(library(apply)).
:- use_module(library(lists)).

screen(File) :-
    set_prolog_flag(optimise_unify, false),
    open(File, read, Stream),
    load(Stream, _),
    set_prolog_flag(occurs_check, error),
    forall(clause(query(Name, _), _), ( begin(Name), catch(limited(Name), Ball, show_ball(Ball)), nl )).

limited(Name) :-
    catch(call_with_inference_limit(answers(Name), 20000, Result), Ball, ( specified(Ball), throw(Ball) )),
    insist(Result \== inference_limit_exceeded).

specified(Ball) :-
    (   ( atom(Ball) ; subsumes_term(error(occurs_check(_, _), _), Ball) )
    ->  throw(unspecified)
    ;   true
    ).

insist(Goal) :- ( \+ Goal -> throw(unspecified) ; true ).

ordered(Term) :- insist(( term_variables(Term, Variables), Variables \= [_, _|_] )).

evaluable(Expression) :-
    insist(( leaves(Expression, Leaves, []), exclude(number, Leaves, Others), ( maplist(var, Others) ; maplist(atom, Others) ) )).

integers(Expression) :- insist(( leaves(Expression, Leaves, []), maplist(integer, Leaves) )).

leaves(Term, Leaves, Rest) :-
    (   compound(Term), Term =.. [Name|Arguments], \+ memberchk(Name, [f, g, '.'])
    ->  foldl(leaves, Arguments, Leaves, Rest)
    ;   Leaves = [Term|Rest]
    ).

checked_bagof(Template, Quantified, Bag) :-
    free_variables(Quantified, Template, Bound, Goal, Free),
    bagof(Template, Bound^( Goal, insist(ground(Free)) ), Bag).

checked_setof(Template, Quantified, Set) :-
    checked_bagof(Template, Quantified, Bag),
    ordered(Bag),
    sort(Bag, Set).

free_variables(Variable^Inner, Outer, Bound, Goal, Free) :- !,
    free_variables(Inner, Variable+Outer, Bound, Goal, Free).
free_variables(Goal, Bound, Bound, Goal, Free) :-
    term_variables(Bound, Excluded),
    term_variables(Excluded+Goal, All),
    append(Excluded, Free, All).
