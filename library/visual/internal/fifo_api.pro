% Internal: first-in, first-out queues as plain values.
class fifo_api

domains
    % Back is reversed, and empty whenever Front is.
    queue{A} = queue(A* Front, A* Back).

predicates
    empty : () -> queue{A}.
    clear : (queue{A} Queue) -> queue{A}.
    insert : (queue{A} Queue, A Value) -> queue{A}.
    insertFirst : (queue{A} Queue, A Value) -> queue{A}.
    remove : (queue{A} Queue, A Value) -> queue{A}.
    tryRemoveFirst : (queue{A} Queue, A First [out]) -> queue{A} determ.
    tryGetFirst : (queue{A} Queue) -> A determ.
    contains : (queue{A} Queue, A Value) determ.
    getAll_nd : (queue{A} Queue) -> A nondeterm.

end class fifo_api

implement fifo_api

clauses
    empty() = queue([], []).

    clear(_) = empty().

    insert(queue(Front, Back), Value) = refilled(Front, [Value | Back]).

    insertFirst(queue(Front, Back), Value) = queue([Value | Front], Back).

    remove(Queue, Value) = queue(list::remove(toList(Queue), Value), []).

    tryRemoveFirst(queue([First | Front], Back), First) = refilled(Front, Back).

    tryGetFirst(queue([First | _], _)) = First.

    contains(queue(Front, Back), Value) :- list::isMember(Value, Front) orelse list::isMember(Value, Back).

    getAll_nd(Queue) = list::getMember_nd(toList(Queue)).

class predicates
    refilled : (A* Front, A* Back) -> queue{A}.
    toList : (queue{A} Queue) -> A*.
clauses
    refilled([], Back) = queue(list::reverse(Back), []) :- !.
    refilled(Front, Back) = queue(Front, Back).

    toList(queue(Front, Back)) = list::append(Front, list::reverse(Back)).

end implement fifo_api
