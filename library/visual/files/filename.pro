% Takes paths apart and puts them together, without looking at any file. Both `\` and `/` are separators.
class filename

predicates
    % Splits Path after its last separator.
    getPathAndName : (string Path, string Directory [out], string Name [out]).
    % Path up to and with its last separator, or "".
    getPath : (string Path) -> string.
    % Path after its last separator.
    getNameWithExtension : (string Path) -> string.
    % The same without the extension and its full stop.
    getName : (string Path) -> string.
    % What follows the last full stop of the name, or "".
    getExtension : (string Path) -> string.
    % Path with another extension, which may start with a full stop. "" removes the extension.
    setExtension : (string Path, string Extension) -> string.
    % Relative inside the directory Base, or Relative itself if it is absolute.
    createPath : (string Base, string Relative) -> string.
    % Path ending with a separator: the kind that it already uses, or the system's. "" stays "".
    asDirectory : (string Path) -> string.
    % Succeeds if Path starts with a separator or a drive letter.
    isAbsolute : (string Path) determ.

end class filename

implement filename
    open core

class predicates
    isSeparator : (char Char) determ.
    % The length of the directory that the first End characters of Path name.
    directoryLength : (string Path, charCount End) -> charCount.
    splitName : (string Path, string Stem [out], string Extension [out]).

clauses
    isSeparator('/').
    isSeparator('\\').

    directoryLength(Path, End) =
        if End = 0 orelse isSeparator(string::subChar(Path, End - 1)) then End else directoryLength(Path, End - 1) end if.

    getPathAndName(Path, Directory, Name) :-
        string::front(Path, directoryLength(Path, string::length(Path)), Directory, Name).

    splitName(Path, Stem, Extension) :-
        Name = getNameWithExtension(Path),
        if Stop = string::searchLast(Name, ".") then
            Stem = string::subString(Name, 0, Stop),
            Extension = string::fromPosition(Name, Stop + 1)
        else
            Stem = Name,
            Extension = ""
        end if.

    getPath(Path) = Directory :-
        getPathAndName(Path, Directory, _).

    getNameWithExtension(Path) = Name :-
        getPathAndName(Path, _, Name).

    getName(Path) = Stem :-
        splitName(Path, Stem, _).

    getExtension(Path) = Extension :-
        splitName(Path, _, Extension).

    setExtension(Path, Extension) = string::concat(getPath(Path), getName(Path), Stop, Extension) :-
        Stop = if Extension = "" orelse string::frontChar(Extension) = '.' then "" else "." end if.

    createPath(Base, Relative) =
        if isAbsolute(Relative) then Relative else string::concat(asDirectory(Base), Relative) end if.

    asDirectory(Path) = Path :-
        getNameWithExtension(Path) = "",
        !.
    asDirectory(Path) = string::concat(Path, string::charToString(Separator)) :-
        Separator = string::tryLastChar(getPath(Path)) otherwise fileSystem_api::separator().

    isAbsolute(Path) :-
        string::frontChar(Path, First, Rest),
        (isSeparator(First) orelse string::frontChar(Rest) = ':').

end implement filename
