% A persistent priority queue: the least element comes first.
% `insert` places a value after its equals, and `insertFirst` before them.
% They and `tryRemoveFirst` take logarithmic time; `contains` and `remove` search the queue.
class queueP_leftistPriority{@Type} : queueP{@Type}

constructors
    % An empty queue, ordered by `compare` or by Compare.
    new : ().
    newCustom : (core::comparator{@Type} Compare).

end class queueP_leftistPriority

implement queueP_leftistPriority{@Type}
    open core

facts
    queue : leftistHeap_api::queue{@Type}.

constructors
    newFrom : (leftistHeap_api::queue{@Type} Queue).

clauses
    new() :- queue := leftistHeap_api::empty(redBlack_api::natural).

    newCustom(Compare) :- queue := leftistHeap_api::empty(redBlack_api::custom(Compare)).

    newFrom(Queue) :- queue := Queue.

clauses
    asList() = [ Value || Value = getAll_nd() ].

    isEmpty() :- not(_ = tryGetFirst()).

    contains(Value) :- leftistHeap_api::contains(queue, Value).

    tryGetFirst() = leftistHeap_api::tryGetFirst(queue).

    getAll_nd() = leftistHeap_api::getAll_nd(queue).

clauses
    insert(Value) = newFrom(leftistHeap_api::insert(queue, Value)).

    insertFirst(Value) = newFrom(leftistHeap_api::insertFirst(queue, Value)).

    remove(Value) = newFrom(leftistHeap_api::remove(queue, Value)).

    tryRemoveFirst() = tuple(First, newFrom(Rest)) :- Rest = leftistHeap_api::tryRemoveFirst(queue, First).

    clear() = newFrom(leftistHeap_api::clear(queue)).

    insertList([]) = This.
    insertList([Value | Values]) = insert(Value):insertList(Values).

    insertCollection(Values) = insertList(Values:asList).

    removeList([]) = This.
    removeList([Value | Values]) = remove(Value):removeList(Values).

end implement queueP_leftistPriority
