% Code that one thread at a time may run. The thread that is inside may enter again.
interface criticalSection
    open core

predicates
    % Waits until no other thread is inside, and enters.
    enter : ().
    % Enters, or fails at once if another thread is inside.
    tryEnter : () determ.
    % Undoes one entry of the calling thread. Raises `thread_exception::notOwner` if there is none.
    leave : () [programPoint].
    % Runs Action inside, and leaves even if it raises.
    synchronize : (runnable Action).
    % The same, giving the value of Function.
    synchronize : (function{A} Function) -> A.

end interface criticalSection

% Makes critical sections.
class criticalSection : criticalSection

constructors
    % A section that no thread is inside.
    new : ().

end class criticalSection

implement criticalSection

facts
    lock : pointer.

clauses
    new() :-
        lock := sync_api::newMonitor().

clauses
    enter() :-
        sync_api::enter(lock).

    tryEnter() :-
        sync_api::tryEnter(lock, 0).

    leave_explicit(Point) :-
        sync_api::leave(Point, lock).

clauses
    synchronize(Action) :-
        enter(),
        try
            Action()
        finally
            leave()
        end try.

clauses
    synchronize(Function) = Value :-
        enter(),
        try
            Value = Function()
        finally
            leave()
        end try.

end implement criticalSection
