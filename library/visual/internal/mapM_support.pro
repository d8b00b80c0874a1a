% Internal: the members of `mapM` that follow from `tryGet`, `getAll_nd`, `set` and `removeKey`.
interface mapM_support{@Key, @Value} supports map_support{@Key, @Value}

predicates from mapM{@Key, @Value}
    insert, insertList, insertCollection, remove, removeList, tryRemoveFirst,
    get_default, get_defaultLazy, get_cache, set_optional, removeKeyList

end interface mapM_support

class mapM_support{@Key, @Value} : mapM_support{@Key, @Value}

constructors
    % Map is the object that inherits from this class.
    new : (mapM{@Key, @Value} Map).

end class mapM_support

implement mapM_support{@Key, @Value} inherits map_support{@Key, @Value}
    open core

facts
    whole : mapM{@Key, @Value}.

clauses
    new(Map) :- map_support::new(Map), whole := Map.

    insert(tuple(Key, Value)) :- whole:set(Key, Value).

    insertList(Pairs) :- foreach Pair in Pairs do insert(Pair) end foreach.

    insertCollection(Pairs) :- insertList(Pairs:asList).

    remove(tuple(Key, Value)) :- if Value = whole:tryGet(Key) then whole:removeKey(Key) end if.

    removeList(Pairs) :- foreach Pair in Pairs do remove(Pair) end foreach.

    tryRemoveFirst() = Pair :- Pair = tryGetFirst(), tuple(Key, _) = Pair, whole:removeKey(Key).

    get_default(Key, _) = Value :- Value = whole:tryGet(Key), !.
    get_default(Key, Default) = Default :- whole:set(Key, Default).

    get_defaultLazy(Key, _) = Value :- Value = whole:tryGet(Key), !.
    get_defaultLazy(Key, Default) = Value :- Value = Default(), whole:set(Key, Value).

    get_cache(Key, Compute) = get_defaultLazy(Key, Compute).

    set_optional(Key, some(Value)) :- whole:set(Key, Value).
    set_optional(Key, none) :- whole:removeKey(Key).

    removeKeyList(Keys) :- foreach Key in Keys do whole:removeKey(Key) end foreach.

end implement mapM_support
