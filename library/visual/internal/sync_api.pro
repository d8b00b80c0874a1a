% Internal: the run time's threads, monitors and events. Time limits are in milliseconds.
class sync_api
    open core

predicates
    % Body must not raise.
    tryStartThread : (runnable Body, byteCount Stack) determ [runtime("hornc_thread_start"), threaded].

predicates
    newMonitor : () -> pointer [runtime("hornc_monitor_new")].
    enter : (pointer Monitor) [runtime("hornc_monitor_enter")].
    tryEnter : (pointer Monitor, unsigned Limit) determ [runtime("hornc_monitor_try_enter")].
    % Raises at Point unless the calling thread has entered.
    leave : (programPoint Point, pointer Monitor).

predicates
    newEvent : (boolean ManualReset, boolean Signaled) -> pointer [runtime("hornc_event_new")].
    setSignaled : (pointer Event, boolean Signaled) [runtime("hornc_event_set")].
    pulse : (pointer Event) [runtime("hornc_event_pulse")].
    wait : (pointer Event).
    tryWait : (pointer Event, unsigned Limit) determ [runtime("hornc_event_wait")].

end class sync_api

implement sync_api
    open core

class predicates
    isHeld : (pointer Monitor) determ [runtime("hornc_monitor_is_held")].
    leaveHeld : (pointer Monitor) [runtime("hornc_monitor_leave")].

clauses
    leave(Point, Monitor) :-
        if isHeld(Monitor) then
            leaveHeld(Monitor)
        else
            exception::raise_explicit(Point, thread_exception::notOwner, [])
        end if.

    wait(Event) :-
        tryWait(Event, syncObject::infinite) orelse succeed.

end implement sync_api
