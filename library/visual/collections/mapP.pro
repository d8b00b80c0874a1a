% A persistent map.
interface mapP{@Key, @Value} supports map{@Key, @Value}, persistent{core::tuple{@Key, @Value}, mapP{@Key, @Value}}
    open core

predicates
    % The map in which Key has the value Value.
    set : (@Key Key, @Value Value) -> mapP{@Key, @Value}.
    % Like `set` for `some`, and like `removeKey` for `none`.
    set_optional : (@Key Key, optional{@Value} Value) -> mapP{@Key, @Value}.
    % The map without one key, or without each of several. An absent key is no error.
    removeKey : (@Key Key) -> mapP{@Key, @Value}.
    removeKeyList : (@Key* Keys) -> mapP{@Key, @Value}.

end interface mapP
