% Maps as AVL trees: `t` is empty, and t(Key, Value, Height, Left, Right) is not.

:- extension([
    empty_assoc/1, is_assoc/1, get_assoc/3, put_assoc/4, del_assoc/4, del_min_assoc/4, del_max_assoc/4,
    list_to_assoc/2, ord_list_to_assoc/2, assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2, gen_assoc/3,
    min_assoc/3, max_assoc/3, map_assoc/2, map_assoc/3
]).

:- meta_predicate map_assoc(1, *), map_assoc(2, *, *).

empty_assoc(t).

is_assoc(Assoc) :-
    nonvar(Assoc),
    ( Assoc = t -> true ; Assoc = t(_, _, _, _, _) ).

get_assoc(Key, Assoc, Value) :-
    ( is_assoc(Assoc) -> true ; '$not_a'(assoc, Assoc, get_assoc/3) ),
    '$get_assoc'(Assoc, Key, Value).

'$get_assoc'(t(Here, Found, _, Left, Right), Key, Value) :-
    compare(Order, Key, Here),
    (   Order == (<) -> '$get_assoc'(Left, Key, Value)
    ;   Order == (>) -> '$get_assoc'(Right, Key, Value)
    ;   Value = Found
    ).

put_assoc(Key, Assoc, Value, Changed) :-
    ( is_assoc(Assoc) -> true ; '$not_a'(assoc, Assoc, put_assoc/4) ),
    '$put_assoc'(Assoc, Key, Value, Changed).

'$put_assoc'(t, Key, Value, t(Key, Value, 1, t, t)) :- !.
'$put_assoc'(t(Here, Old, Height, Left, Right), Key, Value, Changed) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  '$put_assoc'(Left, Key, Value, Larger),
        '$balanced'(Here, Old, Larger, Right, Changed)
    ;   Order == (>)
    ->  '$put_assoc'(Right, Key, Value, Larger),
        '$balanced'(Here, Old, Left, Larger, Changed)
    ;   Changed = t(Key, Value, Height, Left, Right)
    ).

del_assoc(Key, t(Here, Found, _, Left, Right), Value, Changed) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  del_assoc(Key, Left, Value, Smaller),
        '$balanced'(Here, Found, Smaller, Right, Changed)
    ;   Order == (>)
    ->  del_assoc(Key, Right, Value, Smaller),
        '$balanced'(Here, Found, Left, Smaller, Changed)
    ;   Value = Found,
        (   del_min_assoc(Right, Next, NextValue, Smaller)
        ->  '$balanced'(Next, NextValue, Left, Smaller, Changed)
        ;   Changed = Left
        )
    ).

del_min_assoc(t(Here, Found, _, Left, Right), Key, Value, Changed) :-
    (   Left == t
    ->  Key = Here, Value = Found, Changed = Right
    ;   del_min_assoc(Left, Key, Value, Smaller),
        '$balanced'(Here, Found, Smaller, Right, Changed)
    ).

del_max_assoc(Assoc, Key, Value, Changed) :-
    max_assoc(Assoc, Key, Value),
    del_assoc(Key, Assoc, _, Changed).

'$height'(t, 0) :- !.
'$height'(t(_, _, Height, _, _), Height).

'$node'(Key, Value, Left, Right, t(Key, Value, Height, Left, Right)) :-
    '$height'(Left, LeftHeight),
    '$height'(Right, RightHeight),
    Height is max(LeftHeight, RightHeight) + 1.

% Joins two trees whose heights differ by two at most.
'$balanced'(Key, Value, Left, Right, Tree) :-
    '$height'(Left, LeftHeight),
    '$height'(Right, RightHeight),
    (   LeftHeight > RightHeight + 1
    ->  Left = t(K, V, _, Outer, Inner),
        (   '$is_taller'(Inner, Outer)
        ->  Inner = t(TopKey, TopValue, _, Before, After),
            '$node'(K, V, Outer, Before, NewLeft)
        ;   TopKey = K, TopValue = V, NewLeft = Outer, After = Inner
        ),
        '$node'(Key, Value, After, Right, NewRight),
        '$node'(TopKey, TopValue, NewLeft, NewRight, Tree)
    ;   RightHeight > LeftHeight + 1
    ->  Right = t(K, V, _, Inner, Outer),
        (   '$is_taller'(Inner, Outer)
        ->  Inner = t(TopKey, TopValue, _, Before, After),
            '$node'(K, V, After, Outer, NewRight)
        ;   TopKey = K, TopValue = V, NewRight = Outer, Before = Inner
        ),
        '$node'(Key, Value, Left, Before, NewLeft),
        '$node'(TopKey, TopValue, NewLeft, NewRight, Tree)
    ;   Height is max(LeftHeight, RightHeight) + 1,
        Tree = t(Key, Value, Height, Left, Right)
    ).

'$is_taller'(Tree, Other) :-
    '$height'(Tree, Height),
    '$height'(Other, OtherHeight),
    Height > OtherHeight.

list_to_assoc(Pairs, Assoc) :- foldl('$put_pair', Pairs, t, Assoc).
ord_list_to_assoc(Pairs, Assoc) :- list_to_assoc(Pairs, Assoc).

'$put_pair'(Key-Value, Assoc, Changed) :- '$put_assoc'(Assoc, Key, Value, Changed).

assoc_to_list(Assoc, Pairs) :- '$assoc_pairs'(Assoc, [], Pairs).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
gen_assoc(Key, Assoc, Value) :- assoc_to_list(Assoc, Pairs), member(Key-Value, Pairs).

'$assoc_pairs'(t, Later, Pairs) :- !, Pairs = Later.
'$assoc_pairs'(t(Key, Value, _, Left, Right), Later, Pairs) :-
    '$assoc_pairs'(Right, Later, After),
    '$assoc_pairs'(Left, [Key-Value|After], Pairs).

min_assoc(t(Here, Found, _, Left, _), Key, Value) :-
    ( Left == t -> Key = Here, Value = Found ; min_assoc(Left, Key, Value) ).

max_assoc(t(Here, Found, _, _, Right), Key, Value) :-
    ( Right == t -> Key = Here, Value = Found ; max_assoc(Right, Key, Value) ).

map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

map_assoc(_, t, t).
map_assoc(Goal, t(Key, Old, Height, OldLeft, OldRight), t(Key, New, Height, Left, Right)) :-
    map_assoc(Goal, OldLeft, Left),
    call(Goal, Old, New),
    map_assoc(Goal, OldRight, Right).
