% A first-in, first-out queue that threads share.
monitor interface monitorQueue{@Type}

predicates
    % Adds Value at the back.
    enqueue : (@Type Value).
    % Adds Value at the front.
    enqueueAtFront : (@Type Value).
    % Removes the first value, waiting until there is one.
    dequeue : () -> @Type.
    % Removes the first value, or fails at once if there is none.
    tryDequeue : () -> @Type determ.

end interface monitorQueue

% Makes queues for threads.
class monitorQueue{@Type} : monitorQueue{@Type}

constructors
    % An empty queue.
    new : ().

end class monitorQueue

implement monitorQueue{@Type}

facts
    queue : fifo_api::queue{@Type}.

clauses
    new() :-
        queue := fifo_api::empty().

clauses
    enqueue(Value) :-
        queue := fifo_api::insert(queue, Value).

    enqueueAtFront(Value) :-
        queue := fifo_api::insertFirst(queue, Value).

clauses
    dequeue guard { :- _ = fifo_api::tryGetFirst(queue) }.
    dequeue() = First :-
        First = tryDequeue(),
        !.
    dequeue() = exception::raise_error("the guard let a thread into an empty queue").

clauses
    tryDequeue() = First :-
        Rest = fifo_api::tryRemoveFirst(queue, First),
        queue := Rest.

end implement monitorQueue
