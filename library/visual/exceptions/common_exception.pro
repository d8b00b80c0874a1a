% The raisers as version 7 programs call them. New programs use `exception`.
class common_exception
    open core

predicates
    % Raises `exception::internal`, with the arguments written as its text.
    % A leading `classInfo` and predicate name are not needed, and are left out of the text.
    raise_error : (...) erroneous [programPoint].
    % Raises `exception::internal`, with a formatted text.
    raise_errorf : (string Format [formatString], ...) erroneous [programPoint].
    % Raises `exception::user` with a message for people.
    raise_user : (string Message, namedValue* ExtraInfo = []) erroneous [programPoint].
    % The same, called with the class's `classInfo` and the name of the predicate.
    raise_user : (classInfo Class, string Predicate, string Message, namedValue* ExtraInfo = []) erroneous
        [programPoint].
    % Raises `exception::notImplemented`.
    raise_notImplemented : (string What = "") erroneous [programPoint].
    % Raises Trace again with `exception::unknown` added. Takes its text as `raise_error` does.
    continue_unknown : (exception::traceId Trace, ...) erroneous [programPoint].

end class common_exception

implement common_exception
    open core

class predicates
    text : (...) -> string.

clauses
    text(...) = value_api::written(toEllipsis(Rest)) :-
        [any_value(typeLibraryOf(classInfo), _), _ | Rest] = fromEllipsis(...),
        !.
    text(...) = value_api::written(...).

    raise_error_explicit(Point, ...) :-
        exception::raise_error_explicit(Point, text(...)).

    raise_errorf_explicit(Point, Format, ...) :-
        exception::raise_errorf_explicit(Point, Format, ...).

    raise_user_explicit(Point, Message, ExtraInfo) :-
        exception::raise_user_explicit(Point, exception::user, Message, ExtraInfo).

    raise_user_explicit(Point, _, _, Message, ExtraInfo) :-
        raise_user_explicit(Point, Message, ExtraInfo).

    raise_notImplemented_explicit(Point, What) :-
        exception::raise_notImplemented_explicit(Point, What).

    continue_unknown_explicit(Point, Trace, ...) :-
        exception::continue_unknown_explicit(Point, Trace, text(...)).

end implement common_exception
