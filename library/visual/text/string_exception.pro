% The exceptions of `string`.
class string_exception
    open core

constants
    % A position or a count reaches beyond the string.
    outOfBoundaries : exception =
        exception(class_name(), constant_name(), "the position is out of range for the string").
    % The text to search for, to split at or to fill with is empty.
    emptyString : exception = exception(class_name(), constant_name(), "the string must not be empty").

end class string_exception

implement string_exception
end implement string_exception
