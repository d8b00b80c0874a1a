% Aggregating and counting the solutions of a goal.

:- extension([aggregate_all/3, aggregate/3, call_nth/2, limit/2]).

:- meta_predicate aggregate_all(*, 0, *), aggregate(*, ^, *), call_nth(0, *), limit(*, 0).

aggregate_all(Aggregate, Goal, Result) :-
    (   nonvar(Aggregate), '$aggregated'(Aggregate, Template)
    ->  findall(Template, Goal, Items),
        '$aggregate'(Aggregate, Items, Result)
    ;   '$not_a'(aggregate, Aggregate, aggregate_all/3)
    ).

aggregate(Aggregate, Goal, Result) :-
    (   nonvar(Aggregate), '$aggregated'(Aggregate, Template)
    ->  bagof(Template, Goal, Items),
        '$aggregate'(Aggregate, Items, Result)
    ;   '$not_a'(aggregate, Aggregate, aggregate/3)
    ).

'$aggregated'(count, x).
'$aggregated'(count(_), x).
'$aggregated'(sum(Item), Item).
'$aggregated'(bag(Item), Item).
'$aggregated'(set(Item), Item).
'$aggregated'(max(Item), Item).
'$aggregated'(min(Item), Item).
'$aggregated'(max(Item, Witness), Item-Witness).
'$aggregated'(min(Item, Witness), Item-Witness).

'$aggregate'(count, Items, Count) :- length(Items, Count).
'$aggregate'(count(_), Items, Count) :- length(Items, Count).
'$aggregate'(sum(_), Items, Sum) :- sum_list(Items, Sum).
'$aggregate'(bag(_), Items, Items).
'$aggregate'(set(_), Items, Set) :- sort(Items, Set).
'$aggregate'(max(_), Items, Max) :- catch(max_list(Items, Max), error(type_error(_, _), _), max_member(Max, Items)).
'$aggregate'(min(_), Items, Min) :- catch(min_list(Items, Min), error(type_error(_, _), _), min_member(Min, Items)).
'$aggregate'(max(_, _), Pairs, max(Max, Witness)) :- sort(1, @>=, Pairs, [Max-Witness|_]).
'$aggregate'(min(_, _), Pairs, min(Min, Witness)) :- sort(1, @=<, Pairs, [Min-Witness|_]).

call_nth(Goal, Nth) :-
    ( var(Nth) -> true ; '$natural'(Nth, call_nth/2), Nth > 0 ),
    '$new_bag'(Counter),
    (   var(Nth)
    ->  call(Goal),
        '$count_in_bag'(Counter, Nth)
    ;   call(Goal),
        '$count_in_bag'(Counter, Nth), !
    ).

limit(Most, Goal) :-
    Most > 0,
    call_nth(Goal, Nth),
    ( Nth >= Most -> ! ; true ).
