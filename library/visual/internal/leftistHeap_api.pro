% Internal: priority queues as plain values.
%
% A node's rank is the length of its rightmost path. No right child outranks its sibling, so that path is
% logarithmically short, and merging walks nothing else. Tickets order equal values.
class leftistHeap_api

domains
    queue{A} = queue(redBlack_api::order{A} Order, heap{A} Heap, integer64 NextTicket).
    heap{A} = leaf; node(A Least, integer Rank, integer64 Ticket, heap{A} Left, heap{A} Right).

predicates
    empty : (redBlack_api::order{A} Order) -> queue{A}.
    clear : (queue{A} Queue) -> queue{A}.
    insert : (queue{A} Queue, A Value) -> queue{A}.
    insertFirst : (queue{A} Queue, A Value) -> queue{A}.
    remove : (queue{A} Queue, A Value) -> queue{A}.
    tryRemoveFirst : (queue{A} Queue, A First [out]) -> queue{A} determ.
    tryGetFirst : (queue{A} Queue) -> A determ.
    contains : (queue{A} Queue, A Value) determ.
    getAll_nd : (queue{A} Queue) -> A nondeterm.

end class leftistHeap_api

implement leftistHeap_api

clauses
    empty(Order) = queue(Order, leaf, 1).

    clear(queue(Order, _, _)) = empty(Order).

    insert(queue(Order, Heap, Next), Value) =
        queue(Order, merge(Order, node(Value, 1, Next, leaf, leaf), Heap), Next + 1).

    insertFirst(queue(Order, Heap, Next), Value) =
        queue(Order, merge(Order, node(Value, 1, -Next, leaf, leaf), Heap), Next + 1).

    remove(Queue, Value) =
        list::foldl(list::remove([ Member || Member = getAll_nd(Queue) ], Value), insert, clear(Queue)).

    tryRemoveFirst(queue(Order, node(First, _, _, Left, Right), Next), First) =
        queue(Order, merge(Order, Left, Right), Next).

    tryGetFirst(queue(_, node(First, _, _, _, _), _)) = First.

    contains(Queue, Value) :- Member = getAll_nd(Queue), Member = Value, !.

    getAll_nd(Queue) = tryGetFirst(Queue).
    getAll_nd(Queue) = getAll_nd(Rest) :- Rest = tryRemoveFirst(Queue, _).

class predicates
    merge : (redBlack_api::order{A} Order, heap{A} One, heap{A} Other) -> heap{A}.
    join : (A Least, integer64 Ticket, heap{A} One, heap{A} Other) -> heap{A}.
    rank : (heap{A} Heap) -> integer.
clauses
    merge(Order, One, Other) = Heap :-
        node(A, _, TicketA, LeftA, RightA) = One,
        node(B, _, TicketB, LeftB, RightB) = Other,
        !,
        Side = redBlack_api::compareKeys(Order, A, B),
        if Side = less orelse Side = equal, TicketA < TicketB then
            Heap = join(A, TicketA, LeftA, merge(Order, RightA, Other))
        else
            Heap = join(B, TicketB, LeftB, merge(Order, One, RightB))
        end if.
    merge(_, leaf, Other) = Other :- !.
    merge(_, One, _) = One.

    join(Least, Ticket, One, Other) = node(Least, rank(Other) + 1, Ticket, One, Other) :- rank(One) >= rank(Other), !.
    join(Least, Ticket, One, Other) = node(Least, rank(One) + 1, Ticket, Other, One).

    rank(leaf) = 0.
    rank(node(_, Rank, _, _, _)) = Rank.

end implement leftistHeap_api
