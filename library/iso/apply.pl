% Calling a closure on the elements of lists.

:- extension([
    maplist/2, maplist/3, maplist/4, maplist/5, convlist/3, foldl/4, foldl/5, foldl/6, include/3, exclude/3,
    partition/4, partition/5, predsort/3, map_list_to_pairs/3,
    (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6
]).

:- meta_predicate
    maplist(1, *), maplist(2, *, *), maplist(3, *, *, *), maplist(4, *, *, *, *), convlist(2, *, *),
    foldl(3, *, *, *), foldl(4, *, *, *, *), foldl(5, *, *, *, *, *), include(1, *, *), exclude(1, *, *),
    partition(1, *, *, *), partition(2, *, *, *, *), predsort(3, *, *), map_list_to_pairs(2, *, *),
    >>(*, :), >>(*, :, *), >>(*, :, *, *), >>(*, :, *, *, *), >>(*, :, *, *, *, *).

maplist(_, []).
maplist(Goal, [A|As]) :-
    call(Goal, A),
    maplist(Goal, As).

maplist(_, [], []).
maplist(Goal, [A|As], [B|Bs]) :-
    call(Goal, A, B),
    maplist(Goal, As, Bs).

maplist(_, [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs]) :-
    call(Goal, A, B, C),
    maplist(Goal, As, Bs, Cs).

maplist(_, [], [], [], []).
maplist(Goal, [A|As], [B|Bs], [C|Cs], [D|Ds]) :-
    call(Goal, A, B, C, D),
    maplist(Goal, As, Bs, Cs, Ds).

convlist(_, [], []).
convlist(Goal, [A|As], Converted) :-
    ( call(Goal, A, B) -> Converted = [B|Bs] ; Converted = Bs ),
    convlist(Goal, As, Bs).

foldl(_, [], Value, Value).
foldl(Goal, [A|As], Value0, Value) :-
    call(Goal, A, Value0, Value1),
    foldl(Goal, As, Value1, Value).

foldl(_, [], [], Value, Value).
foldl(Goal, [A|As], [B|Bs], Value0, Value) :-
    call(Goal, A, B, Value0, Value1),
    foldl(Goal, As, Bs, Value1, Value).

foldl(_, [], [], [], Value, Value).
foldl(Goal, [A|As], [B|Bs], [C|Cs], Value0, Value) :-
    call(Goal, A, B, C, Value0, Value1),
    foldl(Goal, As, Bs, Cs, Value1, Value).

% Each branch has its own last call, so that the result is built without variables.
include(_, [], []).
include(Test, [Item|Items], Kept) :-
    (   call(Test, Item)
    ->  Kept = [Item|Rest],
        include(Test, Items, Rest)
    ;   include(Test, Items, Kept)
    ).

exclude(_, [], []).
exclude(Test, [Item|Items], Kept) :-
    (   call(Test, Item)
    ->  exclude(Test, Items, Kept)
    ;   Kept = [Item|Rest],
        exclude(Test, Items, Rest)
    ).

partition(_, [], [], []).
partition(Test, [Item|Items], Passed, Failed) :-
    (   call(Test, Item)
    ->  Passed = [Item|Rest],
        partition(Test, Items, Rest, Failed)
    ;   Failed = [Item|Rest],
        partition(Test, Items, Passed, Rest)
    ).

partition(_, [], [], [], []).
partition(Compare, [Item|Items], Less, Equal, Greater) :-
    call(Compare, Item, Order),
    (   Order == (<)
    ->  Less = [Item|Rest],
        partition(Compare, Items, Rest, Equal, Greater)
    ;   Order == (=)
    ->  Equal = [Item|Rest],
        partition(Compare, Items, Less, Rest, Greater)
    ;   Order == (>),
        Greater = [Item|Rest],
        partition(Compare, Items, Less, Equal, Rest)
    ).

map_list_to_pairs(Key, Items, Pairs) :-
    maplist(Key, Items, Keys),
    pairs_keys_values(Pairs, Keys, Items).

predsort(Compare, List, Sorted) :-
    length(List, Length),
    '$predsort'(Length, Compare, List, _, Found), !,
    Sorted = Found.

'$predsort'(Length, Compare, List, Rest, Sorted) :-
    (   Length > 1
    ->  Half is Length // 2,
        Other is Length - Half,
        '$predsort'(Half, Compare, List, Middle, Left),
        '$predsort'(Other, Compare, Middle, Rest, Right),
        '$merge'(Left, Right, Compare, Sorted)
    ;   Length =:= 1
    ->  List = [Only|Rest],
        Sorted = [Only]
    ;   Rest = List,
        Sorted = []
    ).

'$merge'([], Merged, _, Merged) :- !.
'$merge'(Merged, [], _, Merged) :- !.
'$merge'([Left|Lefts], [Right|Rights], Compare, Merged) :-
    call(Compare, Order, Left, Right), !,
    (   Order == (<)
    ->  Merged = [Left|Rest],
        '$merge'(Lefts, [Right|Rights], Compare, Rest)
    ;   Order == (>)
    ->  Merged = [Right|Rest],
        '$merge'([Left|Lefts], Rights, Compare, Rest)
    ;   Order == (=),
        '$merge'([Left|Lefts], Rights, Compare, Merged)
    ).

% Free/Parameters>>Body is copied before each call, but for the variables in Free. When the lambda is
% known, the compiler does that in place.
>>(Parameters, Body) :- '$lambda'(Parameters, Body, []).
>>(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).
>>(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A, B]).
>>(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A, B, C]).
>>(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A, B, C, D]).

'$lambda'(Parameters, Body, Arguments) :-
    (   nonvar(Parameters), Parameters = Free/_
    ->  copy_term(Parameters>>Body, Free/Names>>Goal)
    ;   copy_term(Parameters>>Body, Names>>Goal)
    ),
    '$bind_parameters'(Names, Arguments, Extra),
    apply(Goal, Extra).

'$bind_parameters'(Names, Arguments, Extra) :-
    (   Names = [Name|MoreNames], Arguments = [Argument|More]
    ->  Name = Argument,
        '$bind_parameters'(MoreNames, More, Extra)
    ;   Extra = Arguments
    ).
