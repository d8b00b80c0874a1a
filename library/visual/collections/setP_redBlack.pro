% A persistent set in a balanced tree. Operations on one element take logarithmic time. It enumerates in order.
class setP_redBlack{@Type} : setP{@Type}
    open core

constructors
    % A set ordered by `compare`: empty, of Values, or of one Value.
    new : ().
    new : (@Type* Values).
    newSingleton : (@Type Value).
    % An empty set, ordered by Compare.
    newCustom : (comparator{@Type} Compare).

end class setP_redBlack

implement setP_redBlack{@Type}
    open core

facts
    order : redBlack_api::order{@Type}.
    nodes : redBlack_api::nodes{@Type, unit}.

constructors
    newFrom : (redBlack_api::order{@Type} Order, redBlack_api::nodes{@Type, unit} Nodes).

clauses
    new() :- newFrom(redBlack_api::natural, redBlack_api::leaf).

    new(Values) :-
        redBlackSet::set(Order, Nodes) = redBlackSet::insertList(redBlackSet::empty(), Values),
        newFrom(Order, Nodes).

    newSingleton(Value) :- new([Value]).

    newCustom(Compare) :- newFrom(redBlack_api::custom(Compare), redBlack_api::leaf).

    newFrom(Order, Nodes) :- order := Order, nodes := Nodes.

clauses
    asList() = [ Value || Value = getAll_nd() ].

    isEmpty() :- redBlack_api::leaf = nodes.

    contains(Value) :- _ = redBlack_api::tryGet(order, nodes, Value).

    tryGetFirst() = Least :- redBlack_api::tryGetFirst(nodes, Least, _).

    getAll_nd() = Value :- redBlack_api::ascending_nd(nodes, Value, _).

    upFrom_nd(From) = Value :- redBlack_api::upFrom_nd(order, nodes, From, Value, _).

    downFrom_nd(From) = Value :- redBlack_api::downFrom_nd(order, nodes, From, Value, _).

clauses
    insert(Value) = newFrom(order, redBlack_api::set(order, nodes, Value, unit)).

    remove(Value) = newFrom(order, redBlack_api::removeKey(order, nodes, Value)).

    tryRemoveFirst() = tuple(Least, newFrom(order, Rest)) :- Rest = redBlack_api::tryRemoveFirst(nodes, Least, _).

    clear() = newFrom(order, redBlack_api::leaf).

    insertList([]) = This.
    insertList([Value | Values]) = insert(Value):insertList(Values).

    insertCollection(Values) = insertList(Values:asList).

    removeList([]) = This.
    removeList([Value | Values]) = remove(Value):removeList(Values).

end implement setP_redBlack
