% Internal: the predicates of `syncObject`, on top of one that waits for a limited time.
class syncObject_base : syncObject
    open core

constructors
    new : (predicate_dt{unsigned} TryWait).

end class syncObject_base

implement syncObject_base
    open core

facts
    attempt : predicate_dt{unsigned}.

clauses
    new(TryWait) :-
        attempt := TryWait.

clauses
    wait() :-
        _ = wait(infinite).

clauses
    wait() = wait(infinite).

clauses
    wait(Milliseconds) = if tryWait(Milliseconds) then wait_object_0 else wait_timeout end if.

clauses
    tryWait(Milliseconds) :-
        Attempt = attempt,
        Attempt(Milliseconds).

    close().

end implement syncObject_base
