% A two-dimensional array of fixed size. Coordinates start at 0, and any outside it raise `exception::indexOutOfRange`.
interface array2M{@Type}
    open core

properties
    % The number of X coordinates.
    sizeX : positive (o).
    % The number of Y coordinates.
    sizeY : positive (o).

predicates
    % The element at X and Y. One that was never set is treated as in `arrayM`.
    get : (positive X, positive Y) -> @Type [programPoint].
    % Changes the element at X and Y.
    set : (positive X, positive Y, @Type Value) [programPoint].

end interface array2M

% Makes a two-dimensional array.
class array2M{@Type} : array2M{@Type}
    open core

constructors
    % An array of new elements.
    new : (positive SizeX, positive SizeY).
    newAtomic : (positive SizeX, positive SizeY).
    % An array in which every element is Initial.
    newInitialize : (positive SizeX, positive SizeY, @Type Initial).

end class array2M

implement array2M{@Type}
    open core

facts
    sizeX : positive.
    sizeY : positive.
    elements : arrayM{@Type}.

clauses
    new(SizeX, SizeY) :- sizeX := SizeX, sizeY := SizeY, elements := arrayM::new(SizeX * SizeY).

    newAtomic(SizeX, SizeY) :- new(SizeX, SizeY).

    newInitialize(SizeX, SizeY, Initial) :-
        sizeX := SizeX,
        sizeY := SizeY,
        elements := arrayM::newInitialize(SizeX * SizeY, Initial).

    get_explicit(Point, X, Y) = elements:get_explicit(Point, index(Point, X, Y)).

    set_explicit(Point, X, Y, Value) :- elements:set_explicit(Point, index(Point, X, Y), Value).

predicates
    index : (programPoint Point, positive X, positive Y) -> positive.
clauses
    index(Point, X, Y) = X * sizeY + Y :-
        if X >= sizeX then list_exception::raise_indexOutOfRange(Point, X, sizeX) end if,
        if Y >= sizeY then list_exception::raise_indexOutOfRange(Point, Y, sizeY) end if.

end implement array2M
