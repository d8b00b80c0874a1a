% Sets as lists in the standard order, without duplicates.

:- extension([
    is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2, ord_add_element/3, ord_insert/3,
    ord_del_element/3, ord_selectchk/3, ord_union/2, ord_union/3, ord_intersection/3, ord_intersect/2,
    ord_disjoint/2, ord_subtract/3, ord_symdiff/3, ord_subset/2, ord_seteq/2
]).

is_ordset(Set) :- is_list(Set), sort(Set, Sorted), Set == Sorted.
list_to_ord_set(List, Set) :- sort(List, Set).
ord_empty([]).
ord_seteq(Left, Right) :- Left == Right.
ord_add_element(Set, Item, Larger) :- ord_union(Set, [Item], Larger).
ord_insert(Set, Item, Larger) :- ord_union(Set, [Item], Larger).
ord_del_element(Set, Item, Smaller) :- ord_subtract(Set, [Item], Smaller).
ord_selectchk(Item, Set, Rest) :- ord_memberchk(Item, Set), ord_subtract(Set, [Item], Rest).
ord_union(Sets, Union) :- append(Sets, Items), sort(Items, Union).
ord_intersect(Left, Right) :- ord_intersection(Left, Right, [_|_]).
ord_disjoint(Left, Right) :- ord_intersection(Left, Right, []).
ord_subset(Part, Whole) :- ord_subtract(Part, Whole, []).

ord_symdiff(Left, Right, Difference) :-
    ord_subtract(Left, Right, OnlyLeft),
    ord_subtract(Right, Left, OnlyRight),
    ord_union(OnlyLeft, OnlyRight, Difference).

ord_memberchk(Item, [First|Rest]) :-
    (   First @< Item
    ->  ord_memberchk(Item, Rest)
    ;   First == Item
    ).

ord_union([], Set, Union) :- !, Union = Set.
ord_union(Set, [], Union) :- !, Union = Set.
ord_union([Left|Lefts], [Right|Rights], Union) :-
    compare(Order, Left, Right),
    (   Order == (<) -> Union = [Left|Rest], ord_union(Lefts, [Right|Rights], Rest)
    ;   Order == (>) -> Union = [Right|Rest], ord_union([Left|Lefts], Rights, Rest)
    ;   Union = [Left|Rest], ord_union(Lefts, Rights, Rest)
    ).

ord_intersection([], _, Common) :- !, Common = [].
ord_intersection(_, [], Common) :- !, Common = [].
ord_intersection([Left|Lefts], [Right|Rights], Common) :-
    compare(Order, Left, Right),
    (   Order == (<) -> ord_intersection(Lefts, [Right|Rights], Common)
    ;   Order == (>) -> ord_intersection([Left|Lefts], Rights, Common)
    ;   Common = [Left|Rest], ord_intersection(Lefts, Rights, Rest)
    ).

ord_subtract([], _, Kept) :- !, Kept = [].
ord_subtract(Set, [], Kept) :- !, Kept = Set.
ord_subtract([Left|Lefts], [Right|Rights], Kept) :-
    compare(Order, Left, Right),
    (   Order == (<) -> Kept = [Left|Rest], ord_subtract(Lefts, [Right|Rights], Rest)
    ;   Order == (>) -> ord_subtract([Left|Lefts], Rights, Kept)
    ;   ord_subtract(Lefts, Rights, Kept)
    ).
