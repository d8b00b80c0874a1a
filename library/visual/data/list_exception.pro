% The exceptions of `list` and of the collections.
class list_exception
    open core

constants
    % The operation needs at least one element.
    emptyList : exception = exception(class_name(), constant_name(), "the list is empty").
    % Lists that are zipped must be equally long.
    unequalLengths : exception = exception(class_name(), constant_name(), "the lists differ in length").
    % `get` was given a key that the map does not hold.
    keyNotFound : exception = exception(class_name(), constant_name(), "the key is not in the map").
    % An element was read that has no value yet.
    elementNotSet : exception = exception(class_name(), constant_name(), "the array element has not been set").

predicates
    % Raises `emptyList` at Point.
    raise_emptyList : (programPoint Point) erroneous.
    % Raises `unequalLengths` at Point.
    raise_unequalLengths : (programPoint Point) erroneous.
    % Raises `keyNotFound` at Point.
    raise_keyNotFound : (programPoint Point, K Key) erroneous.
    % Raises `elementNotSet` at Point.
    raise_elementNotSet : (programPoint Point, integer Index) erroneous.
    % Raises `exception::indexOutOfRange` at Point.
    raise_indexOutOfRange : (programPoint Point, integer Index, integer Size) erroneous.

end class list_exception

implement list_exception
    open core

clauses
    raise_emptyList(Point) :- exception::raise_explicit(Point, emptyList, []).

    raise_unequalLengths(Point) :- exception::raise_explicit(Point, unequalLengths, []).

    raise_keyNotFound(Point, Key) :-
        exception::raise_explicit(Point, keyNotFound, [namedValue("Key", string(toString(Key)))]).

    raise_elementNotSet(Point, Index) :-
        exception::raise_explicit(Point, elementNotSet, [namedValue("Index", integer(Index))]).

    raise_indexOutOfRange(Point, Index, Size) :-
        Details = [namedValue("Index", integer(Index)), namedValue("Size", integer(Size))],
        exception::raise_explicit(Point, exception::indexOutOfRange, Details).

end implement list_exception
