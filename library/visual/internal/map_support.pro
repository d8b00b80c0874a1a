% Internal: the members of `map` that follow from `tryGet` and `getAll_nd`.
interface map_support{@Key, @Value}

properties from map{@Key, @Value}
    asList, keyList, valueList

predicates from map{@Key, @Value}
    isEmpty, contains, tryGetFirst, get_optional, getKey_nd, getValue_nd

end interface map_support

class map_support{@Key, @Value} : map_support{@Key, @Value}

constructors
    % Map is the object that inherits from this class.
    new : (map{@Key, @Value} Map).

end class map_support

implement map_support{@Key, @Value}
    open core

facts
    whole : map{@Key, @Value}.

clauses
    new(Map) :- whole := Map.

    asList() = [ Pair || Pair = whole:getAll_nd() ].

    keyList() = [ Key || Key = getKey_nd() ].

    valueList() = [ Value || Value = getValue_nd() ].

    isEmpty() :- not(_ = whole:getAll_nd()).

    contains(tuple(Key, Value)) :- Value = whole:tryGet(Key).

    tryGetFirst() = Pair :- Pair = whole:getAll_nd(), !.

    get_optional(Key) = some(whole:tryGet(Key)) otherwise none.

    getKey_nd() = Key :- tuple(Key, _) = whole:getAll_nd().

    getValue_nd() = Value :- tuple(_, Value) = whole:getAll_nd().

end implement map_support
