% Makes, lists and enters directories. What cannot be done raises `fileSystem_api::fileError`.
class directory

predicates
    % The full path of the current directory, ending with a separator.
    getCurrentDirectory : () -> string [programPoint].
    % Makes Path the current directory.
    setCurrentDirectory : (string Path) [programPoint].
    % Makes the directory Path. Raises if it exists, or if its parent does not.
    makeDirectory : (string Path) [programPoint].
    % Makes whatever directories of Path are missing.
    makeDirectoryPath : (string Path) [programPoint].
    % Removes the directory Path, which must be empty.
    removeDirectory : (string Path) [programPoint].
    % Succeeds if Path is a directory.
    existExactDirectory : (string Path) determ [runtime("hornc_directory_exists")].
    % The same as `existExactDirectory`.
    existDirectory : (string Path) determ.
    % The path of each file in Directory whose name fits Pattern, in order of name.
    % Pattern ignores case, and may hold `*` and `?`.
    getFilesInDirectory_nd : (string Directory, string Pattern = "*") -> string nondeterm [programPoint].
    % The same, and then the same for each directory below.
    getFilesInDirectoryAndSub_nd : (string Directory, string Pattern = "*") -> string nondeterm [programPoint].
    % The path of each directory in Directory, in order of name.
    getSubDirectories_nd : (string Directory) -> string nondeterm [programPoint].

end class directory

implement directory
    open core

class predicates
    tryGetCurrent : () -> string determ [runtime("hornc_directory_current")].
    tryEnter : (string Path) determ [runtime("hornc_directory_enter")].
    tryMake : (string Path, boolean WithParents) determ [runtime("hornc_directory_make")].
    tryRemove : (string Path) determ [runtime("hornc_directory_remove")].
    entry_nd : (programPoint Point, string Directory, string Pattern, fileSystem_api::entryKind Kind) -> string
        nondeterm.

clauses
    getCurrentDirectory_explicit(Point) = tryGetCurrent() otherwise failure_api::raise(Point).

    setCurrentDirectory_explicit(Point, Path) :-
        tryEnter(Path) orelse failure_api::raise(Point).

    makeDirectory_explicit(Point, Path) :-
        tryMake(Path, false) orelse failure_api::raise(Point).

    makeDirectoryPath_explicit(Point, Path) :-
        tryMake(Path, true) orelse failure_api::raise(Point).

    removeDirectory_explicit(Point, Path) :-
        tryRemove(Path) orelse failure_api::raise(Point).

    existDirectory(Path) :-
        existExactDirectory(Path).

    getFilesInDirectory_nd_explicit(Point, Directory, Pattern) =
        entry_nd(Point, Directory, Pattern, fileSystem_api::files).

    getFilesInDirectoryAndSub_nd_explicit(Point, Directory, Pattern) =
        getFilesInDirectory_nd_explicit(Point, Directory, Pattern).
    getFilesInDirectoryAndSub_nd_explicit(Point, Directory, Pattern) =
        getFilesInDirectoryAndSub_nd_explicit(Point, getSubDirectories_nd_explicit(Point, Directory), Pattern).

    getSubDirectories_nd_explicit(Point, Directory) = entry_nd(Point, Directory, "*", fileSystem_api::directories).

    entry_nd(Point, Directory, Pattern, Kind) = string::concat(filename::asDirectory(Directory), Name) :-
        Names = fileSystem_api::tryList(Directory, Pattern, Kind) otherwise failure_api::raise(Point),
        Name in Names.

end implement directory
