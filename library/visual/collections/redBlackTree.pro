% Ordered maps as plain values. Operations on one key take logarithmic time.
%
% A tree holds either one value per key or several. The values of one key come newest first.
class redBlackTree
    open core

domains
    % A tree. `tuple(Key, Value) in Tree` tests or enumerates it.
    tree{K, V} = tree(redBlack_api::order{K} Order, boolean Unique, redBlack_api::nodes{K, V*} Nodes)
        [in_test(isMember), in_iterate(getAll_nd)].

predicates
    % An empty tree that keeps several values per key, ordered by `compare` or by Compare.
    empty : () -> tree{K, V}.
    emptyCustom : (comparator{K} Compare) -> tree{K, V}.
    % An empty tree that keeps one value per key, ordered by `compare`.
    emptyUnique : () -> tree{K, V}.
    % An empty tree that keeps one value per key, ordered by Compare.
    emptyCustomUnique : (comparator{K} Compare) -> tree{K, V}.
    % Succeeds if Tree has no key.
    isEmpty : (tree{K, V} Tree) determ.
    % Succeeds if Tree holds the pair.
    isMember : (tuple{K, V} Pair, tree{K, V} Tree) determ.
    % Tree with Value under Key. In a unique tree it replaces the earlier value.
    insert : (tree{K, V} Tree, K Key, V Value) -> tree{K, V}.
    % The newest value of Key.
    tryLookUp : (tree{K, V} Tree, K Key) -> V determ.
    % Each value of Key in turn.
    lookUp_nd : (tree{K, V} Tree, K Key) -> V nondeterm.
    % Tree without one occurrence of Value under Key, if it has any.
    delete : (tree{K, V} Tree, K Key, V Value) -> tree{K, V}.
    % Tree without Key.
    deleteAll : (tree{K, V} Tree, K Key) -> tree{K, V}.
    % The newest value of Key, and Tree without it.
    tryDeleteOne : (tree{K, V} Tree, K Key, V Value [out]) -> tree{K, V} determ.
    % The least key with its newest value, and Tree without that value.
    tryDeleteFirst : (tree{K, V} Tree, K Key [out], V Value [out]) -> tree{K, V} determ.
    % Each pair in turn, by ascending key.
    getAll_nd : (tree{K, V} Tree) -> tuple{K, V} nondeterm.
    % Each pair whose key is not less than From, ascending.
    upFrom_nd : (tree{K, V} Tree, K From) -> tuple{K, V} nondeterm.
    % Each pair whose key is not greater than From, descending.
    downFrom_nd : (tree{K, V} Tree, K From) -> tuple{K, V} nondeterm.

end class redBlackTree

implement redBlackTree
    open core

clauses
    empty() = tree(redBlack_api::natural, false, redBlack_api::leaf).

    emptyCustom(Compare) = tree(redBlack_api::custom(Compare), false, redBlack_api::leaf).

    emptyUnique() = tree(redBlack_api::natural, true, redBlack_api::leaf).

    emptyCustomUnique(Compare) = tree(redBlack_api::custom(Compare), true, redBlack_api::leaf).

    isEmpty(tree(_, _, redBlack_api::leaf)).

    isMember(tuple(Key, Value), Tree) :- list::isMember(Value, values(Tree, Key)).

    insert(Tree, Key, Value) = withValues(Tree, Key, [Value]) :- tree(_, true, _) = Tree, !.
    insert(Tree, Key, Value) = withValues(Tree, Key, [Value | values(Tree, Key)]).

    tryLookUp(Tree, Key) = list::tryHead(values(Tree, Key)).

    lookUp_nd(Tree, Key) = list::getMember_nd(values(Tree, Key)).

    delete(Tree, Key, Value) = withValues(Tree, Key, list::remove(values(Tree, Key), Value)).

    deleteAll(Tree, Key) = withValues(Tree, Key, []).

    tryDeleteOne(Tree, Key, Value) = withValues(Tree, Key, Older) :- [Value | Older] = values(Tree, Key).

    tryDeleteFirst(Tree, Key, Value) = withValues(Tree, Key, Older) :-
        tree(_, _, Nodes) = Tree,
        redBlack_api::tryGetFirst(Nodes, Key, Values),
        [Value | Older] = Values.

    getAll_nd(tree(_, _, Nodes)) = tuple(Key, list::getMember_nd(Values)) :-
        redBlack_api::ascending_nd(Nodes, Key, Values).

    upFrom_nd(tree(Order, _, Nodes), From) = tuple(Key, list::getMember_nd(Values)) :-
        redBlack_api::upFrom_nd(Order, Nodes, From, Key, Values).

    downFrom_nd(tree(Order, _, Nodes), From) = tuple(Key, list::getMember_nd(Values)) :-
        redBlack_api::downFrom_nd(Order, Nodes, From, Key, Values).

class predicates
    values : (tree{K, V} Tree, K Key) -> V*.
    withValues : (tree{K, V} Tree, K Key, V* Values) -> tree{K, V}.
clauses
    values(tree(Order, _, Nodes), Key) = redBlack_api::tryGet(Order, Nodes, Key) otherwise [].

    withValues(tree(Order, Unique, Nodes), Key, []) =
        tree(Order, Unique, redBlack_api::removeKey(Order, Nodes, Key)) :- !.
    withValues(tree(Order, Unique, Nodes), Key, Values) =
        tree(Order, Unique, redBlack_api::set(Order, Nodes, Key, Values)).

end implement redBlackTree
