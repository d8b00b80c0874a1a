% A first-in, first-out queue. Operations at its ends take constant time on average.
% `contains` and `remove` search the queue. An enumeration does not see changes made meanwhile.
class queueM_fact{@Type} : queueM{@Type}

constructors
    % An empty queue.
    new : ().

end class queueM_fact

implement queueM_fact{@Type}

facts
    queue : fifo_api::queue{@Type}.

clauses
    new() :- queue := fifo_api::empty().

clauses
    asList() = [ Value || Value = getAll_nd() ].

    isEmpty() :- not(_ = tryGetFirst()).

    contains(Value) :- fifo_api::contains(queue, Value).

    tryGetFirst() = fifo_api::tryGetFirst(queue).

    getAll_nd() = fifo_api::getAll_nd(queue).

clauses
    insert(Value) :- queue := fifo_api::insert(queue, Value).

    insertFirst(Value) :- queue := fifo_api::insertFirst(queue, Value).

    remove(Value) :- queue := fifo_api::remove(queue, Value).

    tryRemoveFirst() = First :- Rest = fifo_api::tryRemoveFirst(queue, First), queue := Rest.

    clear() :- queue := fifo_api::clear(queue).

    insertList(Values) :- foreach Value in Values do insert(Value) end foreach.

    insertCollection(Values) :- insertList(Values:asList).

    removeList(Values) :- foreach Value in Values do remove(Value) end foreach.

end implement queueM_fact
