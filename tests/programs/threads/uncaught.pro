%@ status: 1
%@ stderr: uncaught exception
%@ stderr: lost in a thread
implement main

clauses
    run() :-
        Thread = thread::start({ :- exception::raise_error("lost in a thread") }),
        Thread:wait(),
        stdio::write("exit code ", Thread:getExitCode(), "\n").

end implement main

goal
    console::runUtf8(main::run).
