% Controls the running program.
class programControl
    open core

domains
    % A place among the backtrack points.
    stackMark = pointer.

predicates
    % Flushes standard output, then waits. Other threads go on.
    sleep : (positive Milliseconds) [runtime("hornc_program_sleep")].
    % Sets the status with which the program ends when its goal does.
    setApplicationExitCode : (errorCode Code) [runtime("hornc_program_set_exit_code")].
    % Marks the backtrack points that exist now, in a goal of the form `Mark = getBackTrack()`.
    getBackTrack : () -> stackMark.
    % Drops the backtrack points made since the mark. Both calls must stand in one chain of goals, with no `!` between.
    cutBackTrack : (stackMark Mark).

end class programControl

implement programControl

% The compiler pairs the two calls, so a mark holds nothing.
clauses
    getBackTrack() = null.

    cutBackTrack(_) :-
        exception::raise_error("cutBackTrack cannot be called through a predicate value").

end implement programControl
