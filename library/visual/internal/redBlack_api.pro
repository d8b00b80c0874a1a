% Internal: the red-black trees under every ordered map and set.
%
% No red node has a red child, and all paths down from a node pass equally many black nodes.
class redBlack_api
    open core

domains
    nodes{K, V} = leaf; node(nodes{K, V} Left, K Key, V Value, colour Colour, nodes{K, V} Right).
    colour = red; black.
    % `natural` spares the usual order a call through a predicate value.
    order{K} = natural; custom(comparator{K} Compare).

predicates
    compareKeys : (order{K} Order, K Left, K Right) -> compareResult.
    tryGet : (order{K} Order, nodes{K, V} Tree, K Key) -> V determ.
    % An equal key that is already there stays, with the new value.
    set : (order{K} Order, nodes{K, V} Tree, K Key, V Value) -> nodes{K, V}.
    removeKey : (order{K} Order, nodes{K, V} Tree, K Key) -> nodes{K, V}.
    tryRemoveFirst : (nodes{K, V} Tree, K Key [out], V Value [out]) -> nodes{K, V} determ.
    tryGetFirst : (nodes{K, V} Tree, K Key [out], V Value [out]) determ.
    tryGetLast : (nodes{K, V} Tree, K Key [out], V Value [out]) determ.
    ascending_nd : (nodes{K, V} Tree, K Key [out], V Value [out]) nondeterm.
    upFrom_nd : (order{K} Order, nodes{K, V} Tree, K From, K Key [out], V Value [out]) nondeterm.
    downFrom_nd : (order{K} Order, nodes{K, V} Tree, K From, K Key [out], V Value [out]) nondeterm.
    between_nd : (order{K} Order, nodes{K, V} Tree, K From, K To, K Key [out], V Value [out]) nondeterm.

end class redBlack_api

implement redBlack_api
    open core

clauses
    compareKeys(natural, Left, Right) = compare(Left, Right).
    compareKeys(custom(Compare), Left, Right) = Compare(Left, Right).

    tryGet(Order, node(Left, Here, HereValue, _, Right), Key) = Value :-
        Side = compareKeys(Order, Key, Here),
        if Side = equal then
            Value = HereValue
        else
            Value = tryGet(Order, if Side = less then Left else Right end if, Key)
        end if.

    tryGetFirst(node(leaf, Key, Value, _, _), Key, Value) :- !.
    tryGetFirst(node(Left, _, _, _, _), Key, Value) :- tryGetFirst(Left, Key, Value).

    tryGetLast(node(_, Key, Value, _, leaf), Key, Value) :- !.
    tryGetLast(node(_, _, _, _, Right), Key, Value) :- tryGetLast(Right, Key, Value).

    ascending_nd(node(Left, _, _, _, _), Key, Value) :- ascending_nd(Left, Key, Value).
    ascending_nd(node(_, Key, Value, _, _), Key, Value).
    ascending_nd(node(_, _, _, _, Right), Key, Value) :- ascending_nd(Right, Key, Value).

    upFrom_nd(Order, node(Left, Here, HereValue, _, Right), From, Key, Value) :-
        if less = compareKeys(Order, Here, From) then
            upFrom_nd(Order, Right, From, Key, Value)
        else
            (upFrom_nd(Order, Left, From, Key, Value)
                or Key = Here, Value = HereValue
                or ascending_nd(Right, Key, Value))
        end if.

    downFrom_nd(Order, node(Left, Here, HereValue, _, Right), From, Key, Value) :-
        if greater = compareKeys(Order, Here, From) then
            downFrom_nd(Order, Left, From, Key, Value)
        else
            (downFrom_nd(Order, Right, From, Key, Value)
                or Key = Here, Value = HereValue
                or descending_nd(Left, Key, Value))
        end if.

    between_nd(Order, Tree, From, To, Key, Value) :-
        upFrom_nd(Order, Tree, From, Key, Value),
        if greater = compareKeys(Order, Key, To) then !, fail end if.

class predicates
    descending_nd : (nodes{K, V} Tree, K Key [out], V Value [out]) nondeterm.
clauses
    descending_nd(node(_, _, _, _, Right), Key, Value) :- descending_nd(Right, Key, Value).
    descending_nd(node(_, Key, Value, _, _), Key, Value).
    descending_nd(node(Left, _, _, _, _), Key, Value) :- descending_nd(Left, Key, Value).

clauses
    set(Order, Tree, Key, Value) = regainBlack(black, insert(Order, Tree, Key, Value), _).

class predicates
    % The root of the result may be red with a red child.
    insert : (order{K} Order, nodes{K, V} Tree, K Key, V Value) -> nodes{K, V}.
    % These build a node, and rotate if it is black and the named child is red with a red child.
    balanceLeft : (nodes{K, V} Left, K Key, V Value, colour Colour, nodes{K, V} Right) -> nodes{K, V}.
    balanceRight : (nodes{K, V} Left, K Key, V Value, colour Colour, nodes{K, V} Right) -> nodes{K, V}.
clauses
    insert(_, leaf, Key, Value) = node(leaf, Key, Value, red, leaf).
    insert(Order, node(Left, Here, HereValue, Colour, Right), Key, Value) = Tree :-
        Side = compareKeys(Order, Key, Here),
        if Side = less then
            Tree = balanceLeft(insert(Order, Left, Key, Value), Here, HereValue, Colour, Right)
        elseif Side = greater then
            Tree = balanceRight(Left, Here, HereValue, Colour, insert(Order, Right, Key, Value))
        else
            Tree = node(Left, Here, Value, Colour, Right)
        end if.

    balanceLeft(node(node(A, K1, V1, red, B), K2, V2, red, C), K3, V3, black, D) =
        node(node(A, K1, V1, black, B), K2, V2, red, node(C, K3, V3, black, D)) :- !.
    balanceLeft(node(A, K1, V1, red, node(B, K2, V2, red, C)), K3, V3, black, D) =
        node(node(A, K1, V1, black, B), K2, V2, red, node(C, K3, V3, black, D)) :- !.
    balanceLeft(Left, Key, Value, Colour, Right) = node(Left, Key, Value, Colour, Right).

    balanceRight(A, K1, V1, black, node(B, K2, V2, red, node(C, K3, V3, red, D))) =
        node(node(A, K1, V1, black, B), K2, V2, red, node(C, K3, V3, black, D)) :- !.
    balanceRight(A, K1, V1, black, node(node(B, K2, V2, red, C), K3, V3, red, D)) =
        node(node(A, K1, V1, black, B), K2, V2, red, node(C, K3, V3, black, D)) :- !.
    balanceRight(Left, Key, Value, Colour, Right) = node(Left, Key, Value, Colour, Right).

clauses
    removeKey(Order, Tree, Key) = tryRemove(Order, Tree, Key, _) otherwise Tree.

    tryRemoveFirst(Tree, Key, Value) = tryRemoveLeast(Tree, Key, Value, _).

% Shorter tells the caller that the paths through the result have lost one black node.
class predicates
    tryRemove : (order{K} Order, nodes{K, V} Tree, K Key, boolean Shorter [out]) -> nodes{K, V} determ.
    tryRemoveLeast : (nodes{K, V} Tree, K Key [out], V Value [out], boolean Shorter [out]) -> nodes{K, V} determ.
    % These build a node whose named child may have become shorter.
    mendLeft : (boolean LeftShorter, nodes{K, V} Left, K Key, V Value, colour Colour, nodes{K, V} Right,
        boolean Shorter [out]) -> nodes{K, V}.
    mendRight : (boolean RightShorter, nodes{K, V} Left, K Key, V Value, colour Colour, nodes{K, V} Right,
        boolean Shorter [out]) -> nodes{K, V}.
    % Makes up for a node of the colour Lost above Tree, if a red root allows it.
    regainBlack : (colour Lost, nodes{K, V} Tree, boolean Shorter [out]) -> nodes{K, V}.
clauses
    tryRemove(Order, node(Left, Here, Value, Colour, Right), Key, Shorter) = Tree :-
        Side = compareKeys(Order, Key, Here),
        if Side = less then
            NewLeft = tryRemove(Order, Left, Key, LeftShorter),
            Tree = mendLeft(LeftShorter, NewLeft, Here, Value, Colour, Right, Shorter)
        elseif Side = greater then
            NewRight = tryRemove(Order, Right, Key, RightShorter),
            Tree = mendRight(RightShorter, Left, Here, Value, Colour, NewRight, Shorter)
        elseif Rest = tryRemoveLeast(Right, Next, NextValue, RestShorter) then
            Tree = mendRight(RestShorter, Left, Next, NextValue, Colour, Rest, Shorter)
        else
            Tree = regainBlack(Colour, Left, Shorter)
        end if.

    tryRemoveLeast(node(leaf, Key, Value, Colour, Right), Key, Value, Shorter) = Tree :-
        !,
        Tree = regainBlack(Colour, Right, Shorter).
    tryRemoveLeast(node(Left, Here, HereValue, Colour, Right), Key, Value, Shorter) = Tree :-
        NewLeft = tryRemoveLeast(Left, Key, Value, LeftShorter),
        Tree = mendLeft(LeftShorter, NewLeft, Here, HereValue, Colour, Right, Shorter).

    mendLeft(true, A, K1, V1, Colour, node(B, K2, V2, black, C), Shorter) = Tree :-
        !,
        Tree = regainBlack(Colour, balanceRight(A, K1, V1, black, node(B, K2, V2, red, C)), Shorter).
    mendLeft(true, A, K1, V1, _, node(B, K2, V2, red, C), false) =
        node(mendLeft(true, A, K1, V1, red, B, _), K2, V2, black, C) :- !.
    mendLeft(_, Left, Key, Value, Colour, Right, false) = node(Left, Key, Value, Colour, Right).

    mendRight(true, node(A, K1, V1, black, B), K2, V2, Colour, C, Shorter) = Tree :-
        !,
        Tree = regainBlack(Colour, balanceLeft(node(A, K1, V1, red, B), K2, V2, black, C), Shorter).
    mendRight(true, node(A, K1, V1, red, B), K2, V2, _, C, false) =
        node(A, K1, V1, black, mendRight(true, B, K2, V2, red, C, _)) :- !.
    mendRight(_, Left, Key, Value, Colour, Right, false) = node(Left, Key, Value, Colour, Right).

    regainBlack(red, Tree, false) = Tree :- !.
    regainBlack(_, node(Left, Key, Value, red, Right), false) = node(Left, Key, Value, black, Right) :- !.
    regainBlack(_, Tree, true) = Tree.

end implement redBlack_api
