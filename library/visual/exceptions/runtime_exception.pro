% The exceptions that the language itself raises.
class runtime_exception
    open core

constants
    % An integer result, or a number being read, does not fit its type.
    arithmeticOverflow : exception = exception(class_name(), constant_name(), "arithmetic overflow").
    % The divisor of `div`, `mod`, `quot` or `rem` is zero.
    divisionByZero : exception = exception(class_name(), constant_name(), "division by zero").
    % A real result is too large.
    realOverflow : exception = exception(class_name(), constant_name(), "arithmetic overflow in a real number").
    % The divisor of `/` is zero.
    realDivideByZero : exception = exception(class_name(), constant_name(), "division by zero").
    % A number lies outside the domain that it is converted to.
    valueCannotBeConvertedToType : exception = exception(class_name(), constant_name(), "the value is out of range").
    % An object is converted to an interface that it does not support.
    objectConversion : exception =
        exception(class_name(), constant_name(), "the object does not support the interface").
    % A `determ` fact is asserted while it already holds.
    determFact : exception = exception(class_name(), constant_name(), "a determ fact is asserted a second time").
    % A `single` fact is retracted.
    retractSingleFact : exception = exception(class_name(), constant_name(), "a single fact cannot be retracted").
    % A `single` fact is read before it is asserted.
    singleFactHasNoValue : exception = exception(class_name(), constant_name(), "the single fact has no value yet").
    % A fact variable is read while it is `erroneous`.
    accessToNotInitializedFact : exception =
        exception(class_name(), constant_name(), "the fact variable is not initialized").
    % The sides of `==` differ.
    mustUnifyFailed : exception = exception(class_name(), constant_name(), "the sides of == do not unify").
    % Raised by `errorExit`.
    errorExit : exception = exception(class_name(), constant_name(), "errorExit was called").
    % Text or bytes do not stand for a value of the needed type.
    invalidTermRepresentation : exception = exception(class_name(), constant_name(), "invalid term").
    % Text names a functor or fact that the needed type lacks.
    functorNotFound : exception = exception(class_name(), constant_name(), "unknown functor").
    % Text lacks a bracket, comma or full stop.
    expectedChar : exception = exception(class_name(), constant_name(), "syntax error").
    % Text ends in the middle of a term.
    parserUnexpectedEOS : exception = exception(class_name(), constant_name(), "unexpected end of text").
    % An `any` holds a value of another type than the one needed.
    wrongType : exception = exception(class_name(), constant_name(), "wrong type").
    % A format string has more or fewer fields than there are arguments.
    wrongNumberArgumentForFormat : exception =
        exception(class_name(), constant_name(), "wrong number of arguments for the format").
    % An argument does not suit its field of a format string.
    invalidFormat : exception = exception(class_name(), constant_name(), "invalid format").

end class runtime_exception

implement runtime_exception
end implement runtime_exception
