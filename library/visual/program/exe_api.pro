% Options for starting a program.
class exe_api

domains
    % Accepted by `console::run` and `mainExe::run`, and without effect: every program may use threads.
    runMode = normal; singleThread; multiThread.

end class exe_api

implement exe_api
end implement exe_api
