% Internal: a stable merge sort whose recursion is only logarithmically deep.
%
% A merge collects its result back to front, so the levels alternate between sorted and reversed runs
% instead of reversing each result again.
class list_sorting
    open core

predicates
    % MustSwap says whether its first argument belongs after its second.
    sort : (predicate_dt{A, A} MustSwap, A* List) -> A*.
    % The reversed List, followed by Tail.
    reverseOnto : (A* List, A* Tail) -> A*.

end class list_sorting

implement list_sorting
    open core

clauses
    sort(_, []) = [].
    sort(MustSwap, [Head | Tail]) = run(MustSwap, false, list::length(Tail) + 1, [Head | Tail], _).

    reverseOnto([], Tail) = Tail.
    reverseOnto([Head | Rest], Tail) = reverseOnto(Rest, [Head | Tail]).

class predicates
    % The first Count elements, at least one, sorted and then reversed if Reversed.
    run : (predicate_dt{A, A} MustSwap, boolean Reversed, integer Count, A* List, A* Rest [out]) -> A*.
clauses
    run(_, _, 1, [Only | Rest], Rest) = [Only] :- !.
    run(MustSwap, Reversed, 2, [First, Second | Rest], Rest) = Run :-
        !,
        Run = if Reversed = toBoolean(MustSwap(First, Second)) then [First, Second] else [Second, First] end if.
    run(MustSwap, Reversed, Count, List, Rest) = merge(MustSwap, HalvesReversed, Left, Right, []) :-
        Half = Count quot 2,
        HalvesReversed = boolean::logicalNot(Reversed),
        Left = run(MustSwap, HalvesReversed, Half, List, Middle),
        Right = run(MustSwap, HalvesReversed, Count - Half, Middle, Rest).

class predicates
    % Merges two runs of one direction into a run of the other.
    merge : (predicate_dt{A, A} MustSwap, boolean Reversed, A* Left, A* Right, A* Merged) -> A*.
clauses
    merge(MustSwap, Reversed, Left, Right, Merged) = Run :-
        [LeftHead | LeftTail] = Left,
        [RightHead | RightTail] = Right,
        !,
        if Reversed = toBoolean(MustSwap(LeftHead, RightHead)) then
            Run = merge(MustSwap, Reversed, LeftTail, Right, [LeftHead | Merged])
        else
            Run = merge(MustSwap, Reversed, Left, RightTail, [RightHead | Merged])
        end if.
    merge(_, _, Left, Right, Merged) = reverseOnto(Left, reverseOnto(Right, Merged)).

end implement list_sorting
