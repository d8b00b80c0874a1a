implement main
    open core, stdio, filename

clauses
    run() :-
        foreach Path in [@"C:\data\a.b.txt", "../v1.2/readme", "name.", ""] do
            getPathAndName(Path, Directory, Name),
            writef("%|%|%|%|%|%|%\n", Directory, Name, getPath(Path), getNameWithExtension(Path), getName(Path),
                getExtension(Path), toBoolean(isAbsolute(Path)))
        end foreach,
        writef("% % %\n", setExtension("v1.2/a.txt", "dat"), setExtension("v1.2/a", ".dat"), setExtension("a.txt", "")),
        writef("% % % %\n", createPath(@"C:\data", "a"), createPath("x/y/", "a"), createPath("x/y", "/a"),
            createPath("", "a")),
        writef("%\n", asDirectory("x/y")).

end implement main

goal
    console::runUtf8(main::run).
