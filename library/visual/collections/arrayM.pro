% An array of fixed size: a `mapM` whose keys are the indices from 0 to `size - 1`.
%
% `get` and `set` take constant time, and raise `exception::indexOutOfRange` on any other index.
% A new or removed element is 0, `[]` or the like where its type has such a value. Otherwise it is absent:
% enumerations skip it, and `get` raises `list_exception::elementNotSet`.
interface arrayM{@Type} supports mapM{core::positive, @Type}

properties
    % The number of elements.
    size : core::positive (o).

end interface arrayM

% Makes an array.
class arrayM{@Type} : arrayM{@Type}
    open core

constructors
    % An array of Size new elements.
    new : (positive Size).
    newAtomic : (positive Size).
    % An array of Size times Initial.
    newInitialize : (positive Size, @Type Initial).
    % An array of Values.
    newFromList : (@Type* Values).

end class arrayM

implement arrayM{@Type} inherits mapM_support{core::positive, @Type}
    open core, runtime_support

facts
    size : positive.
    elements : pointer.
    % Also true once a zero is stored, which shows that it is a value: a null `pointer`, say.
    zeroIsValue : boolean.

clauses
    new(Size) :-
        size := Size,
        elements := array_api::allocate(typeLibraryOf(@Type), Size),
        zeroIsValue := toBoolean(array_api::zeroIsValue(typeLibraryOf(@Type))),
        mapM_support::new(This).

    newAtomic(Size) :- new(Size).

    newInitialize(Size, Initial) :-
        new(Size),
        foreach Index = std::iterate(Size) do set(Index, Initial) end foreach.

    newFromList(Values) :-
        new(list::length(Values)),
        foreach list::memberIndex_nd(Value, Index, Values) do set(Index, Value) end foreach.

clauses
    tryGet(Index) = Value :-
        Index < size,
        Value = loadElement(elements, Index),
        (hasZero(Value) orelse toBits(Value) <> 0 orelse true = zeroIsValue).

    get_explicit(_, Index) = Value :- Value = tryGet(Index), !.
    get_explicit(Point, Index) = _ :- Index < size, !, list_exception::raise_elementNotSet(Point, Index).
    get_explicit(Point, Index) = _ :- list_exception::raise_indexOutOfRange(Point, Index, size).

    set_explicit(Point, Index, Value) :-
        if Index >= size then list_exception::raise_indexOutOfRange(Point, Index, size) end if,
        if not(hasZero(Value)), 0 = toBits(Value), false = zeroIsValue then zeroIsValue := true end if,
        storeElement(elements, Index, Value).

    removeKey(Index) :- if Index < size then storeElement(elements, Index, hasDomain(@Type, fromBits(0))) end if.

    clear() :- foreach Index = std::iterate(size) do removeKey(Index) end foreach.

    clone() = Clone :-
        Clone = arrayM::new(size),
        foreach tuple(Index, Value) = getAll_nd() do Clone:set(Index, Value) end foreach.

    getAll_nd() = upFrom_nd(0).

    upFrom_nd(From) = getFromTo_nd(From, size).

    downFrom_nd(From) = tryGetPair(std::downTo(if From < size then From else size end if, 0)).

    getFromTo_nd(From, To) = tryGetPair(std::fromTo(From, if To < size then To else size end if)).

predicates
    tryGetPair : (positive Index) -> tuple{positive, @Type} determ.
clauses
    tryGetPair(Index) = tuple(Index, tryGet(Index)).

end implement arrayM
