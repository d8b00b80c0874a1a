% A thread of the operating system. A wait succeeds once it has ended.
% The program ends when its goal does, whatever other threads are doing.
interface thread supports syncObject

predicates
    % Succeeds until the thread has ended.
    isActive : () determ.
    % Lets a suspended thread begin. Gives 1 if it was suspended, else 0.
    resume : () -> unsigned.
    % `stillActive`, or 0 if the thread ended normally, or 1 if an exception ended it.
    getExitCode : () -> unsigned.

constants
    % The exit code of a thread that has not ended.
    stillActive : unsigned = 259.

end interface thread

% Starts threads. An exception that a thread does not catch ends that thread alone: it is reported on
% standard error, and the program's exit status becomes 1.
class thread : thread
    open core

constructors
    % Runs Action on a new thread. Stack matters only if it is more than the usual size.
    start : (runnable Action, byteCount Stack = 0).
    % The same, but Action waits for `resume`.
    createSuspended : (runnable Action, byteCount Stack = 0).

end class thread

implement thread inherits syncObject
    open core

facts
    % Events. Only one wait for `suspended` succeeds, which tells the first `resume` from later ones.
    resumed : pointer.
    suspended : pointer.
    ended : pointer.
    exitCode : unsigned := stillActive.

clauses
    start(Action, Stack) :-
        createSuspended(Action, Stack),
        _ = resume().

clauses
    createSuspended(Action, Stack) :-
        Ended = sync_api::newEvent(true, false),
        syncObject::new({ (Limit) :- sync_api::tryWait(Ended, Limit) }),
        ended := Ended,
        resumed := sync_api::newEvent(true, false),
        suspended := sync_api::newEvent(false, true),
        if not(sync_api::tryStartThread({ :- run(Action) }, Stack)) then
            exception::raise(thread_exception::cannotStart)
        end if.

predicates
    run : (runnable Action).
clauses
    run(Action) :-
        sync_api::wait(resumed),
        try
            Action(),
            exitCode := 0
        catch Trace do
            exceptionDump::reportUncaught(Trace),
            programControl::setApplicationExitCode(1),
            exitCode := 1
        end try,
        sync_api::setSignaled(ended, true).

clauses
    isActive() :-
        not(tryWait(0)).

    resume() = if sync_api::tryWait(suspended, 0) then 1 else 0 end if :-
        sync_api::setSignaled(resumed, true).

    getExitCode() = if isActive() then stillActive else exitCode end if.

end implement thread
