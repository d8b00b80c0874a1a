% The exceptions and options of `file`, `directory` and the file streams.
class fileSystem_api
    open core

constants
    % A file cannot be opened, for reading or for writing.
    cannotCreate : exception = exception(class_name(), constant_name(), "cannot open the file").
    % Any other operation on a file or directory fails.
    fileError : exception = exception(class_name(), constant_name(), "file system error").

domains
    % Whether a copy or a move may replace a file.
    overwrite = failIfExists; alwaysOverwrite.
    % What `tryList` lists. Links to directories are neither.
    entryKind = files; directories.

predicates
    % The sorted names of the entries of Directory that fit Pattern. Fails if it cannot be read.
    tryList : (string Directory, string Pattern, entryKind Kind) -> string* determ [runtime("hornc_directory_list")].
    % The character that the system puts between the parts of a path.
    separator : () -> char [runtime("hornc_path_separator")].

end class fileSystem_api

implement fileSystem_api
end implement fileSystem_api
