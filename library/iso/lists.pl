% Lists.

:- extension([
    length/2, member/2, memberchk/2, append/2, append/3, prefix/2, select/3, selectchk/3, select/4, nextto/3,
    delete/3, nth0/3, nth1/3, nth/3, nth0/4, nth1/4, last/2, same_length/2, reverse/2, permutation/2, flatten/2,
    sum_list/2, sumlist/2, max_list/2, min_list/2, max_member/2, min_member/2, numlist/3, is_set/1,
    list_to_set/2, intersection/3, union/3, subset/2, subtract/3, clumped/2, transpose/2,
    pairs_keys_values/3, pairs_keys/2, pairs_values/2, transpose_pairs/2, group_pairs_by_key/2
]).

length(List, Length) :-
    ( var(Length) -> true ; '$natural'(Length, length/2) ),
    '$length'(List, 0, Length).

'$length'(List, Count, Length) :-
    (   var(List)
    ->  (   var(Length)
        ->  '$longer_lists'(List, Count, Length)
        ;   Missing is Length - Count,
            Missing >= 0,
            '$fresh_list'(Missing, List)
        )
    ;   List = [_|Rest]
    ->  Next is Count + 1,
        '$length'(Rest, Next, Length)
    ;   List == []
    ->  Length = Count
    ;   throw(error(type_error(list, List), length/2))
    ).

'$longer_lists'([], Length, Length).
'$longer_lists'([_|Rest], Count, Length) :-
    Next is Count + 1,
    '$longer_lists'(Rest, Next, Length).

'$fresh_list'(Length, List) :-
    (   Length =:= 0
    ->  List = []
    ;   List = [_|Rest],
        Shorter is Length - 1,
        '$fresh_list'(Shorter, Rest)
    ).

% Looking one cell ahead leaves no choice point at the last element.
member(Item, [First|Rest]) :-
    '$member'(Rest, First, Item).

'$member'(_, Item, Item).
'$member'([Next|Rest], _, Item) :-
    '$member'(Rest, Next, Item).

memberchk(Item, [First|Rest]) :-
    (   Item = First
    ->  true
    ;   memberchk(Item, Rest)
    ).

append([], List, List).
append([Item|Front], Back, [Item|Whole]) :-
    append(Front, Back, Whole).

append([], []).
append([List|Lists], Whole) :-
    append(List, Rest, Whole),
    append(Lists, Rest).

prefix(Front, Whole) :- append(Front, _, Whole).

select(Item, [Item|Rest], Rest).
select(Item, [Other|List], [Other|Rest]) :-
    select(Item, List, Rest).

selectchk(Item, List, Rest) :-
    select(Item, List, Found), !,
    Rest = Found.

select(Old, [Old|Rest], New, [New|Rest]).
select(Old, [Other|Olds], New, [Other|News]) :-
    select(Old, Olds, New, News).

nextto(First, Second, [First, Second|_]).
nextto(First, Second, [_|Rest]) :-
    nextto(First, Second, Rest).

delete([], _, []).
delete([First|List], Unwanted, Kept) :-
    ( First \= Unwanted -> Kept = [First|Rest] ; Kept = Rest ),
    delete(List, Unwanted, Rest).

nth0(Index, List, Item) :- '$nth'(Index, 0, List, Item).
nth1(Index, List, Item) :- '$nth'(Index, 1, List, Item).
nth(Index, List, Item) :- '$nth'(Index, 1, List, Item).

'$nth'(Index, Base, List, Item) :-
    (   var(Index)
    ->  List = [First|Rest],
        '$positions'(Rest, First, Base, Index, Item)
    ;   '$integer'(Index, nth/3),
        Skip is Index - Base,
        Skip >= 0,
        '$after'(Skip, List, Item)
    ).

'$positions'(_, Item, Index, Index, Item).
'$positions'([Next|Rest], _, Count, Index, Item) :-
    Further is Count + 1,
    '$positions'(Rest, Next, Further, Index, Item).

'$after'(Skip, [First|Rest], Item) :-
    (   Skip =:= 0
    ->  Item = First
    ;   Fewer is Skip - 1,
        '$after'(Fewer, Rest, Item)
    ).

nth0(Index, List, Item, Rest) :-
    (   var(Index)
    ->  true
    ;   '$natural'(Index, nth0/4),
        '$fresh_list'(Index, Front)
    ),
    append(Front, [Item|Back], List),
    append(Front, Back, Rest),
    length(Front, Index).

nth1(Index, List, Item, Rest) :-
    ( var(Index) -> true ; succ(Before, Index) ),
    nth0(Before, List, Item, Rest),
    Index is Before + 1.

last([First|Rest], Last) :-
    '$last'(Rest, First, Last).

'$last'([], Last, Last).
'$last'([Next|Rest], _, Last) :-
    '$last'(Rest, Next, Last).

same_length([], []).
same_length([_|Lefts], [_|Rights]) :-
    same_length(Lefts, Rights).

reverse(List, Reversed) :-
    '$reverse'(List, [], Reversed).

'$reverse'([], Reversed, Reversed).
'$reverse'([Item|Rest], Seen, Reversed) :-
    '$reverse'(Rest, [Item|Seen], Reversed).

permutation(List, Permuted) :-
    ( nonvar(List), is_list(List) -> true ; same_length(Permuted, List) ),
    '$permutation'(List, Permuted).

'$permutation'([], []).
'$permutation'([Head|Tail], [First|Permuted]) :-
    select(First, [Head|Tail], Rest),
    '$permutation'(Rest, Permuted).

flatten(Nested, Flat) :-
    '$flatten'(Nested, [], Found),
    Flat = Found.

'$flatten'(Term, Tail, Flat) :-
    (   var(Term)
    ->  Flat = [Term|Tail]
    ;   Term == []
    ->  Flat = Tail
    ;   Term = [First|Rest]
    ->  '$flatten'(Rest, Tail, Later),
        '$flatten'(First, Later, Flat)
    ;   Flat = [Term|Tail]
    ).

sum_list(Numbers, Sum) :- foldl('$add', Numbers, 0, Sum).
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).
max_list([First|Rest], Max) :- Start is First, foldl('$max', Rest, Start, Max).
min_list([First|Rest], Min) :- Start is First, foldl('$min', Rest, Start, Min).
max_member(Max, [First|Rest]) :- foldl('$later', Rest, First, Max).
min_member(Min, [First|Rest]) :- foldl('$earlier', Rest, First, Min).

'$add'(Number, Total, Sum) :- Sum is Total + Number.
'$max'(Number, Best, Max) :- Max is max(Best, Number).
'$min'(Number, Best, Min) :- Min is min(Best, Number).
'$later'(Item, Best, Later) :- ( Item @> Best -> Later = Item ; Later = Best ).
'$earlier'(Item, Best, Earlier) :- ( Item @< Best -> Earlier = Item ; Earlier = Best ).

numlist(Low, High, Numbers) :-
    '$integer'(Low, numlist/3),
    '$integer'(High, numlist/3),
    Low =< High,
    '$numlist'(Low, High, Numbers).

'$numlist'(Low, High, [Low|Rest]) :-
    (   Low =:= High
    ->  Rest = []
    ;   Next is Low + 1,
        '$numlist'(Next, High, Rest)
    ).

is_set(List) :-
    is_list(List),
    sort(List, Set),
    same_length(List, Set).

list_to_set(List, Set) :-
    '$numbered'(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, Ordered),
    pairs_keys(Ordered, Set).

'$numbered'([], _, []).
'$numbered'([Item|Items], Number, [Item-Number|Pairs]) :-
    Next is Number + 1,
    '$numbered'(Items, Next, Pairs).

intersection(Left, Right, Common) :- include('$is_in'(Right), Left, Common).
subtract(List, Unwanted, Rest) :- exclude('$is_in'(Unwanted), List, Rest).
subset(Part, Whole) :- maplist('$is_in'(Whole), Part).

union(Left, Right, Both) :-
    subtract(Left, Right, Only),
    append(Only, Right, Both).

'$is_in'(List, Item) :- memberchk(Item, List).

clumped([], []).
clumped([Item|Items], [Item-Count|Counts]) :-
    '$clump'(Items, Item, 1, Count, Rest),
    clumped(Rest, Counts).

'$clump'(Items, Item, Seen, Count, Rest) :-
    (   Items = [Next|More], Next == Item
    ->  Further is Seen + 1,
        '$clump'(More, Item, Further, Count, Rest)
    ;   Count = Seen,
        Rest = Items
    ).

transpose([], []).
transpose([Row|Rows], Columns) :- '$columns'(Row, [Row|Rows], Columns).

'$columns'([], Rows, []) :- maplist(=([]), Rows).
'$columns'([_|Others], Rows, [Column|Columns]) :-
    maplist('$first_and_rest', Rows, Column, Rests),
    '$columns'(Others, Rests, Columns).

'$first_and_rest'([First|Rest], First, Rest).

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Flipped, Values, Keys),
    keysort(Flipped, Transposed).

group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$same_key'(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

'$same_key'(Pairs, Key, Values, Rest) :-
    (   Pairs = [Other-Value|More], Other == Key
    ->  Values = [Value|Others],
        '$same_key'(More, Key, Others, Rest)
    ;   Values = [],
        Rest = Pairs
    ).
