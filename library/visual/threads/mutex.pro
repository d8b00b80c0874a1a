% A lock. A successful wait takes it, and the thread that holds it may take it again.
interface mutex supports syncObject

predicates
    % Undoes one successful wait of the calling thread. Raises `thread_exception::notOwner` if there is none.
    release : () [programPoint].

end interface mutex

% Makes mutexes.
class mutex : mutex

constructors
    % A mutex, which the calling thread holds if Owned is true.
    create : (boolean Owned).

end class mutex

implement mutex inherits syncObject

facts
    lock : pointer.

clauses
    create(Owned) :-
        Lock = sync_api::newMonitor(),
        syncObject::new({ (Limit) :- sync_api::tryEnter(Lock, Limit) }),
        lock := Lock,
        if Owned = true then
            wait()
        end if.

clauses
    release_explicit(Point) :-
        sync_api::leave(Point, lock).

end implement mutex
