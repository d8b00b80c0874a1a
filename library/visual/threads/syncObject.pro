% Something that a thread can wait for: another `thread`, a `mutex` or an `event`.
interface syncObject

constants
    % The time limit that stands for none.
    infinite : unsigned = 0xFFFFFFFF.
    % The result of a wait that succeeded.
    wait_object_0 : unsigned = 0.
    % The result of a wait whose time ran out.
    wait_timeout : unsigned = 258.

predicates
    % Waits for as long as it takes.
    wait : ().
    % The same, giving `wait_object_0`.
    wait : () -> unsigned.
    % Waits for a limited time, and gives `wait_object_0` or `wait_timeout`.
    wait : (unsigned Milliseconds) -> unsigned.
    % Waits for a limited time, and fails if that runs out.
    tryWait : (unsigned Milliseconds) determ.
    % Does nothing, as the collector frees the object.
    close : ().

end interface syncObject

% The base of all that can be waited for, and waiting for several such objects.
class syncObject : syncObject
    open core

constructors
    % An object whose waits call TryWait with their time limit.
    new : (predicate_dt{unsigned} TryWait).

predicates
    % Waits until all of Objects can be had at once, holding none meanwhile. Gives `wait_object_0`.
    waitAll : (syncObject* Objects) -> unsigned.

end class syncObject

implement syncObject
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

class predicates
    takeAll : (syncObject* Objects, syncObject* Taken).
    undo : (syncObject Object).

clauses
    waitAll(Objects) = wait_object_0 :-
        takeAll(Objects, []).

    takeAll([], _).
    takeAll([Object | Rest], Taken) :-
        if Object:tryWait(0) then
            takeAll(Rest, [Object | Taken])
        else
            list::forAll(Taken, undo),
            Object:wait(),
            takeAll(list::append(Taken, Rest), [Object])
        end if.

    % Gives back what a successful wait took.
    undo(Object) :-
        if Mutex = tryConvert(mutex, Object) then
            Mutex:release()
        elseif Event = tryConvert(event, Object), Event:manualReset = false then
            Event:setSignaled(true)
        end if.

end implement syncObject
