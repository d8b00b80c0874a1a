% The exceptions of `math`.
class math_exception
    open core

constants
    % `arcsin` or `arccos` of a number outside -1 to 1.
    asinOutOfBounds : exception = exception(class_name(), constant_name(), "the argument is out of range: -1 to 1").
    % `sqrt` of a negative number.
    negativeArgument : exception =
        exception(class_name(), constant_name(), "the argument is out of range: it must not be negative").
    % `ln` or `log` of a number that is not above zero.
    nonPositiveArgument : exception =
        exception(class_name(), constant_name(), "the argument is out of range: it must be above zero").

end class math_exception

implement math_exception
end implement math_exception
