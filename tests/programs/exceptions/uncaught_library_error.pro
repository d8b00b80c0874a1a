% An exception of the library blames the program's own call, and shows each continue.
%@ status: 1
%@ stderr: uncaught exception: cannot open the file: absent.txt:
%@ stderr: fileSystem_api::cannotCreate raised in main::run at
%@ stderr: uncaught_library_error.pro:14:
%@ stderr: user error: No settings
%@ stderr: uncaught_library_error.pro:16:
implement main

clauses
    run() :-
        stdio::write("not lost\n"),
        try
            stdio::write(file::readString("absent.txt"))
        catch Trace do
            exception::continue_user(Trace, "No settings")
        end try.

end implement main

goal
    console::runUtf8(main::run).
