% Controls the running program.
class programControl
    open core

predicates
    % Flushes standard output, then waits. Other threads go on.
    sleep : (positive Milliseconds) [runtime("hornc_program_sleep")].
    % Sets the status with which the program ends when its goal does.
    setApplicationExitCode : (errorCode Code) [runtime("hornc_program_set_exit_code")].

end class programControl

implement programControl
end implement programControl
