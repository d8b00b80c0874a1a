% A priority queue: the least element comes first.
% `insert` places a value after its equals, and `insertFirst` before them.
% They and `tryRemoveFirst` take logarithmic time; `contains` and `remove` search the queue.
class queueM_leftistPriority{@Type} : queueM{@Type}

constructors
    % An empty queue, ordered by `compare` or by Compare.
    new : ().
    newCustom : (core::comparator{@Type} Compare).

end class queueM_leftistPriority

implement queueM_leftistPriority{@Type}

facts
    queue : leftistHeap_api::queue{@Type}.

clauses
    new() :- queue := leftistHeap_api::empty(redBlack_api::natural).

    newCustom(Compare) :- queue := leftistHeap_api::empty(redBlack_api::custom(Compare)).

clauses
    asList() = [ Value || Value = getAll_nd() ].

    isEmpty() :- not(_ = tryGetFirst()).

    contains(Value) :- leftistHeap_api::contains(queue, Value).

    tryGetFirst() = leftistHeap_api::tryGetFirst(queue).

    getAll_nd() = leftistHeap_api::getAll_nd(queue).

clauses
    insert(Value) :- queue := leftistHeap_api::insert(queue, Value).

    insertFirst(Value) :- queue := leftistHeap_api::insertFirst(queue, Value).

    remove(Value) :- queue := leftistHeap_api::remove(queue, Value).

    tryRemoveFirst() = First :- Rest = leftistHeap_api::tryRemoveFirst(queue, First), queue := Rest.

    clear() :- queue := leftistHeap_api::clear(queue).

    insertList(Values) :- foreach Value in Values do insert(Value) end foreach.

    insertCollection(Values) :- insertList(Values:asList).

    removeList(Values) :- foreach Value in Values do remove(Value) end foreach.

end implement queueM_leftistPriority
