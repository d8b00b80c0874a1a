% A persistent map in a balanced tree. Operations on one key take logarithmic time. It enumerates in key order.
class mapP_redBlack{@Key, @Value} : mapP{@Key, @Value}
    open core

constructors
    % An empty map, ordered by `compare` or by Compare.
    new : ().
    newCustom : (comparator{@Key} Compare).

end class mapP_redBlack

implement mapP_redBlack{@Key, @Value} inherits map_support{@Key, @Value}
    open core

facts
    order : redBlack_api::order{@Key}.
    nodes : redBlack_api::nodes{@Key, @Value}.

constructors
    newFrom : (redBlack_api::order{@Key} Order, redBlack_api::nodes{@Key, @Value} Nodes).

clauses
    new() :- newFrom(redBlack_api::natural, redBlack_api::leaf).

    newCustom(Compare) :- newFrom(redBlack_api::custom(Compare), redBlack_api::leaf).

    newFrom(Order, Nodes) :- order := Order, nodes := Nodes, map_support::new(This).

clauses
    tryGet(Key) = redBlack_api::tryGet(order, nodes, Key).

    get_explicit(_, Key) = Value :- Value = tryGet(Key), !.
    get_explicit(Point, Key) = _ :- list_exception::raise_keyNotFound(Point, Key).

    getAll_nd() = tuple(Key, Value) :- redBlack_api::ascending_nd(nodes, Key, Value).

    upFrom_nd(From) = tuple(Key, Value) :- redBlack_api::upFrom_nd(order, nodes, From, Key, Value).

    downFrom_nd(From) = tuple(Key, Value) :- redBlack_api::downFrom_nd(order, nodes, From, Key, Value).

    getFromTo_nd(From, To) = tuple(Key, Value) :- redBlack_api::between_nd(order, nodes, From, To, Key, Value).

clauses
    get_default(Key, Default) = tryGet(Key) otherwise Default.

    get_defaultLazy(Key, Default) = tryGet(Key) otherwise Default().

    set(Key, Value) = newFrom(order, redBlack_api::set(order, nodes, Key, Value)).

    set_optional(Key, some(Value)) = set(Key, Value).
    set_optional(Key, none) = removeKey(Key).

    removeKey(Key) = newFrom(order, redBlack_api::removeKey(order, nodes, Key)).

    removeKeyList([]) = This.
    removeKeyList([Key | Keys]) = removeKey(Key):removeKeyList(Keys).

    insert(tuple(Key, Value)) = set(Key, Value).

    insertList([]) = This.
    insertList([Pair | Pairs]) = insert(Pair):insertList(Pairs).

    insertCollection(Pairs) = insertList(Pairs:asList).

    remove(tuple(Key, Value)) = removeKey(Key) :- Value = tryGet(Key), !.
    remove(_) = This.

    removeList([]) = This.
    removeList([Pair | Pairs]) = remove(Pair):removeList(Pairs).

    clear() = newFrom(order, redBlack_api::leaf).

    tryRemoveFirst() = tuple(tuple(Key, Value), newFrom(order, Rest)) :-
        Rest = redBlack_api::tryRemoveFirst(nodes, Key, Value).

end implement mapP_redBlack
