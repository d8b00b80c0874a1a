implement main
    open core, stdio

class predicates
    show : (string Path).
    refused : (runnable Action).
    portable : (string* Paths) -> string*.

clauses
    show(Path) :-
        Text = file::readString(Path, IsUtf16),
        write([Text], " ", IsUtf16, " ", file::getFileSize(Path), "\n").

    refused(Action) :-
        try
            Action(),
            write("done ")
        catch Trace do
            write(toBoolean(_ = exception::tryGetDescriptor(Trace, fileSystem_api::fileError)), " ")
        end try.

    portable(Paths) = [ string::replaceAll(Path, "\\", "/") || Path in Paths ].

    run() :-
        file::writeString("a.txt", "ж\n"),
        file::appendStringUtf8("a.txt", "b"),
        show("a.txt"),
        file::writeString("a.txt", "ж", false),
        file::appendString("a.txt", "b"),
        show("A.TXT"),
        file::writeStringUtf8_bom("a.txt", ""),
        show("a.txt"),
        file::appendString("b.dat", "b"),
        show("b.dat"),
        file::writeBinary("b.dat", $[0, 10, 255]),
        write(file::readBinary("b.dat"), "\n"),
        directory::makeDirectoryPath(@"Data\Deep"),
        directory::makeDirectory("data/empty"),
        file::copy("b.dat", @"data\deep\c.dat"),
        file::copy("b.dat", "b.dat"),
        file::move("a.txt", "Data/d.txt"),
        file::move("Data/d.txt", "Data/D.txt"),
        write(portable([ Path || Path = directory::getFilesInDirectoryAndSub_nd(".") ]), "\n"),
        write(portable([ Path || Path = directory::getFilesInDirectoryAndSub_nd(@".\", "*.DAT") ]), "\n"),
        write(portable([ Path || Path = directory::getFilesInDirectory_nd("Data") ]), "\n"),
        write(portable([ Path || Path = directory::getSubDirectories_nd("Data") ]), "\n"),
        foreach Name in ["b.dat", "a.txt", "Data", "data/*.txt", "?.dat", "absent/*"] do
            write([toBoolean(file::existExactFile(Name)), toBoolean(file::existFile(Name)),
                toBoolean(file::existFilePattern(Name))]),
            write([toBoolean(directory::existExactDirectory(Name)), toBoolean(directory::existDirectory(Name))], "\n")
        end foreach,
        refused({ :- file::copy("Data/D.txt", "b.dat", fileSystem_api::failIfExists) }),
        refused({ :- file::move("Data/D.txt", "b.dat", fileSystem_api::failIfExists) }),
        refused({ :- file::delete("absent") }),
        refused({ :- write(file::getFileSize("absent")) }),
        refused({ :- directory::makeDirectory("Data") }),
        refused({ :- directory::removeDirectory("Data") }),
        refused({ :- directory::setCurrentDirectory("absent") }),
        refused({ :- write([ Path || Path = directory::getFilesInDirectory_nd("absent") ]) }),
        refused({ :- directory::removeDirectory("Data/empty") }),
        write(file::readBinary("b.dat"), "\n"),
        Top = directory::getCurrentDirectory(),
        directory::setCurrentDirectory("data"),
        file::delete(@"..\b.dat"),
        if string::hasPrefix(directory::getCurrentDirectory(), Top, Below) then
            write(portable([Below]), toBoolean(file::existFile(@"..\b.dat")), "\n")
        end if.

end implement main

goal
    console::runUtf8(main::run).
