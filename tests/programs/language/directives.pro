% Conditional compilation and included files.
#options "/Warning:507-"
#include @"directives.files\settings.cl"
#include "directives.files/settings.cl"
#include @"pfc\core.ph"
#requires @"pfc\console\console.pack"

#if settings::level > 1 #then
class mode
constants
    name = "verbose".
end class mode
#elseif settings::level = 1 #then
class mode
constants
    name = "normal".
end class mode
#else
#error "the level must be positive"
#endif

implement main
    open core, stdio

constants
    text : string = #stringinclude(@"directives.files\greeting.txt").
    bytes : binary = #bininclude("directives.files/greeting.txt").

#if settings::tracing = true #then
constants
    trace = "on".
#else
#message "tracing is off"
constants
    trace = "off".
#endif

clauses
    run() :-
        write(mode::name, " ", trace, " ", string::trim(text), " ", bytes), nl,
        if settings::tracing = true then write("traced") end if, nl.

end implement main

goal
    console::runUtf8(main::run).
