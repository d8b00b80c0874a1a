% The exceptions of calls into other libraries.
class foreign_exception
    open core

constants
    % The library that `externally from` names cannot be loaded.
    libraryNotFound : exception = exception(class_name(), constant_name(), "a library cannot be loaded").
    % That library lacks the function.
    functionNotFound : exception = exception(class_name(), constant_name(), "a library lacks a function").
    % A predicate of an `#externally` class raised an exception, which the message describes.
    raisedInLibrary : exception = exception(class_name(), constant_name(), "a library raised an exception").
    % A C function that is declared `erroneous` returned.
    unexpectedReturn : exception = exception(class_name(), constant_name(), "an erroneous C function returned").

end class foreign_exception

implement foreign_exception
end implement foreign_exception
