% A flag that threads wait for. An event with manual reset lets all of them pass while it is signaled;
% any other lets one pass, and resets itself.
interface event supports syncObject

predicates
    % Signals or resets the event.
    setSignaled : (boolean Signaled).
    % Signals the event for the threads that wait now, and leaves it reset.
    pulse : ().

properties
    % Whether the event stays signaled when a thread passes.
    manualReset : boolean (o).

end interface event

% Makes events.
class event : event

constructors
    % An event that starts as Signaled says.
    create : (boolean ManualReset, boolean Signaled).

end class event

implement event inherits syncObject

facts
    flag : pointer.
    manualReset : boolean.

clauses
    create(ManualReset, Signaled) :-
        Flag = sync_api::newEvent(ManualReset, Signaled),
        syncObject::new({ (Limit) :- sync_api::tryWait(Flag, Limit) }),
        flag := Flag,
        manualReset := ManualReset.

clauses
    setSignaled(Signaled) :-
        sync_api::setSignaled(flag, Signaled).

    pulse() :-
        sync_api::pulse(flag).

end implement event
