% A map in a balanced tree. Operations on one key take logarithmic time, and `clone` constant time.
% It enumerates in key order, and an enumeration does not see changes made meanwhile.
class mapM_redBlack{@Key, @Value} : mapM{@Key, @Value}
    open core

constructors
    % An empty map, ordered by `compare` or by Compare.
    new : ().
    newCustom : (comparator{@Key} Compare).

end class mapM_redBlack

implement mapM_redBlack{@Key, @Value} inherits mapM_support{@Key, @Value}
    open core

facts
    order : redBlack_api::order{@Key}.
    nodes : redBlack_api::nodes{@Key, @Value}.

constructors
    newFrom : (redBlack_api::order{@Key} Order, redBlack_api::nodes{@Key, @Value} Nodes).

clauses
    new() :- newFrom(redBlack_api::natural, redBlack_api::leaf).

    newCustom(Compare) :- newFrom(redBlack_api::custom(Compare), redBlack_api::leaf).

    newFrom(Order, Nodes) :- order := Order, nodes := Nodes, mapM_support::new(This).

clauses
    tryGet(Key) = redBlack_api::tryGet(order, nodes, Key).

    get_explicit(_, Key) = Value :- Value = tryGet(Key), !.
    get_explicit(Point, Key) = _ :- list_exception::raise_keyNotFound(Point, Key).

    getAll_nd() = tuple(Key, Value) :- redBlack_api::ascending_nd(nodes, Key, Value).

    upFrom_nd(From) = tuple(Key, Value) :- redBlack_api::upFrom_nd(order, nodes, From, Key, Value).

    downFrom_nd(From) = tuple(Key, Value) :- redBlack_api::downFrom_nd(order, nodes, From, Key, Value).

    getFromTo_nd(From, To) = tuple(Key, Value) :- redBlack_api::between_nd(order, nodes, From, To, Key, Value).

clauses
    set_explicit(_, Key, Value) :- nodes := redBlack_api::set(order, nodes, Key, Value).

    removeKey(Key) :- nodes := redBlack_api::removeKey(order, nodes, Key).

    clear() :- nodes := redBlack_api::leaf.

    clone() = newFrom(order, nodes).

end implement mapM_redBlack
