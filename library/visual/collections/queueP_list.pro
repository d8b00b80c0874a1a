% A persistent first-in, first-out queue. Operations at its ends take constant time on average,
% as long as each works on the result of the one before.
class queueP_list{@Type} : queueP{@Type}

constructors
    % An empty queue.
    new : ().

end class queueP_list

implement queueP_list{@Type}
    open core

facts
    queue : fifo_api::queue{@Type}.

constructors
    newFrom : (fifo_api::queue{@Type} Queue).

clauses
    new() :- queue := fifo_api::empty().

    newFrom(Queue) :- queue := Queue.

clauses
    asList() = [ Value || Value = getAll_nd() ].

    isEmpty() :- not(_ = tryGetFirst()).

    contains(Value) :- fifo_api::contains(queue, Value).

    tryGetFirst() = fifo_api::tryGetFirst(queue).

    getAll_nd() = fifo_api::getAll_nd(queue).

clauses
    insert(Value) = newFrom(fifo_api::insert(queue, Value)).

    insertFirst(Value) = newFrom(fifo_api::insertFirst(queue, Value)).

    remove(Value) = newFrom(fifo_api::remove(queue, Value)).

    tryRemoveFirst() = tuple(First, newFrom(Rest)) :- Rest = fifo_api::tryRemoveFirst(queue, First).

    clear() = newFrom(fifo_api::clear(queue)).

    insertList([]) = This.
    insertList([Value | Values]) = insert(Value):insertList(Values).

    insertCollection(Values) = insertList(Values:asList).

    removeList([]) = This.
    removeList([Value | Values]) = remove(Value):removeList(Values).

end implement queueP_list
