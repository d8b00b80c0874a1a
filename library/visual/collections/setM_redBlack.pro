% A set in a balanced tree. Operations on one element take logarithmic time, and `clone` constant time.
% It enumerates in order, and an enumeration does not see changes made meanwhile.
class setM_redBlack{@Type} : setM{@Type}
    open core

constructors
    % A set ordered by `compare`: empty, of Values, or of one Value.
    new : ().
    new : (@Type* Values).
    newSingleton : (@Type Value).
    % An empty set, ordered by Compare.
    newCustom : (comparator{@Type} Compare).

end class setM_redBlack

implement setM_redBlack{@Type}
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
    insert(Value) :- nodes := redBlack_api::set(order, nodes, Value, unit).

    remove(Value) :- nodes := redBlack_api::removeKey(order, nodes, Value).

    tryRemoveFirst() = Least :- Rest = redBlack_api::tryRemoveFirst(nodes, Least, _), nodes := Rest.

    clear() :- nodes := redBlack_api::leaf.

    clone() = newFrom(order, nodes).

    insertList(Values) :- foreach Value in Values do insert(Value) end foreach.

    insertCollection(Values) :- insertList(Values:asList).

    removeList(Values) :- foreach Value in Values do remove(Value) end foreach.

end implement setM_redBlack
