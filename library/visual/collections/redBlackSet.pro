% Ordered sets as plain values. Operations on one element take logarithmic time.
class redBlackSet
    open core

domains
    % A set. `X in Set` tests or enumerates it.
    set{A} = set(redBlack_api::order{A} Order, redBlack_api::nodes{A, unit} Nodes)
        [in_test(isMember), in_iterate(getAll_nd)].

predicates
    % An empty set, ordered by `compare`.
    empty : () -> set{A}.
    % An empty set, ordered by Compare.
    emptyCustom : (comparator{A} Compare) -> set{A}.
    % Succeeds if Set has no element.
    isEmpty : (set{A} Set) determ.
    % Succeeds if Set holds Value.
    isMember : (A Value, set{A} Set) determ.
    % Set with Value, or with all Values.
    insert : (set{A} Set, A Value) -> set{A}.
    insertList : (set{A} Set, A* Values) -> set{A}.
    % Set without Value.
    delete : (set{A} Set, A Value) -> set{A}.
    % The least element, and the set of the others.
    tryDeleteFirst : (set{A} Set, A Least [out]) -> set{A} determ.
    % The least element.
    tryGetMin : (set{A} Set) -> A determ.
    % The greatest element.
    tryGetMax : (set{A} Set) -> A determ.
    % Each element in turn, ascending.
    getAll_nd : (set{A} Set) -> A nondeterm.
    % Each element that is not less than From, ascending.
    upFrom_nd : (set{A} Set, A From) -> A nondeterm.
    % Each element that is not greater than From, descending.
    downFrom_nd : (set{A} Set, A From) -> A nondeterm.

end class redBlackSet

implement redBlackSet
    open core

clauses
    empty() = set(redBlack_api::natural, redBlack_api::leaf).

    emptyCustom(Compare) = set(redBlack_api::custom(Compare), redBlack_api::leaf).

    isEmpty(set(_, redBlack_api::leaf)).

    isMember(Value, set(Order, Nodes)) :- _ = redBlack_api::tryGet(Order, Nodes, Value).

    insert(set(Order, Nodes), Value) = set(Order, redBlack_api::set(Order, Nodes, Value, unit)).

    insertList(Set, []) = Set.
    insertList(Set, [Value | Values]) = insertList(insert(Set, Value), Values).

    delete(set(Order, Nodes), Value) = set(Order, redBlack_api::removeKey(Order, Nodes, Value)).

    tryDeleteFirst(set(Order, Nodes), Least) = set(Order, Rest) :- Rest = redBlack_api::tryRemoveFirst(Nodes, Least, _).

    tryGetMin(set(_, Nodes)) = Least :- redBlack_api::tryGetFirst(Nodes, Least, _).

    tryGetMax(set(_, Nodes)) = Greatest :- redBlack_api::tryGetLast(Nodes, Greatest, _).

    getAll_nd(set(_, Nodes)) = Value :- redBlack_api::ascending_nd(Nodes, Value, _).

    upFrom_nd(set(Order, Nodes), From) = Value :- redBlack_api::upFrom_nd(Order, Nodes, From, Value, _).

    downFrom_nd(set(Order, Nodes), From) = Value :- redBlack_api::downFrom_nd(Order, Nodes, From, Value, _).

end implement redBlackSet
