%@ args: -n 3 "two words" -v
implement main
    open core, stdio

clauses
    run() :-
        write(mainExe::getCommandLine(), " ", mainExe::getArguments(), "\n"),
        mainExe::getFilename(Directory, Name),
        write(toBoolean(string::concat(Directory, Name) = mainExe::getFilename()), " "),
        write(toBoolean(file::existExactFile(mainExe::getFilename())), "\n"),
        Parser = commandLineParser::new(),
        Parser:description := "Counts things.",
        Parser:onRegular := { (Argument) :- writef("regular %\n", Argument) },
        Parser:addOption_help("-help"),
        Parser:addOption_0("-v", "Say more", { :- write("verbose\n") }),
        Parser:addOption_1("-n", "How many", "Count", { (Count) :- writef("count %\n", Count) }),
        Parser:addOption_2("-r", "The range", "From", "To", { (From, To) :- writef("% to %\n", From, To) }),
        write(Parser:parse(), Parser:arguments, "\n"),
        write(Parser:parse(@' -r 1 "2 \"3" - -- -v'), Parser:arguments, "\n"),
        write(string::replaceAll(Parser:usage, string::concat(": ", filename::getName(Name), " "), ": program ")),
        write(toBoolean(Parser:parse("-v -help") = some(Parser:usage))),
        write(toBoolean(Parser:parse("") = some(Parser:usage)), "\n"),
        foreach Wrong in ["-v -x", "-r 1"], some(Complaint) = Parser:parse(Wrong) do
            write(inputStream_string::new(Complaint):readLine(), "\n")
        end foreach,
        Parser:acceptEmpty := true,
        Parser:optionChar := '/',
        write(Parser:parse(""), Parser:parse("-x"), "\n").

end implement main

goal
    console::runUtf8(main::run).
