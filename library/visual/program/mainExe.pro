% Starts a program, and tells it how it was started.
class mainExe
    open core

predicates
    % Runs Main. An exception that it does not catch is reported on standard error, and the exit status is 1.
    run : (runnable Main, exe_api::runMode Mode = exe_api::normal).
    % The arguments after the program's name, joined with spaces and quoted as on Windows where they need it.
    getCommandLine : () -> string [runtime("hornc_program_command_line")].
    % The arguments after the program's name.
    getArguments : () -> string*.
    % The full path of the executable.
    getFilename : () -> string [runtime("hornc_program_path")].
    % The directory of the executable, ending with a separator, and its name.
    getFilename : (string Directory [out], string Name [out]).

end class mainExe

implement mainExe
    open core

class predicates
    tryGetArgument : (unsigned Index) -> string determ [runtime("hornc_program_argument")].
    argumentsFrom : (unsigned Index) -> string*.

clauses
    % The handler around every goal does the reporting.
    run(Main, _) :-
        Main().

    getArguments() = argumentsFrom(1).

    argumentsFrom(Index) = [Argument | argumentsFrom(Index + 1)] :-
        Argument = tryGetArgument(Index),
        !.
    argumentsFrom(_) = [].

    getFilename(Directory, Name) :-
        filename::getPathAndName(getFilename(), Directory, Name).

end implement mainExe
