% A map that changes in place.
interface mapM{@Key, @Value} supports map{@Key, @Value}, modifiable{core::tuple{@Key, @Value}}
    open core

predicates
    % Gives Key the value Value, in place of any other.
    set : (@Key Key, @Value Value) [programPoint].
    % Sets Key for `some`, and removes it for `none`.
    set_optional : (@Key Key, optional{@Value} Value).
    % Removes one key, or each of several. An absent key is no error.
    removeKey : (@Key Key).
    removeKeyList : (@Key* Keys).
    % The value of Key, which Compute supplies the first time.
    get_cache : (@Key Key, function{@Value} Compute) -> @Value.
    % A map with the same pairs that changes independently.
    clone : () -> mapM{@Key, @Value}.

end interface mapM
