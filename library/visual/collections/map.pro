% A collection of pairs with at most one value per key.
interface map{@Key, @Value} supports collection{core::tuple{@Key, @Value}}
    open core

properties
    % The keys, in the order of `getAll_nd`.
    keyList : @Key* (o).
    % The values, in the order of `getAll_nd`.
    valueList : @Value* (o).

predicates
    % The value of Key; fails if it is absent.
    tryGet : (@Key Key) -> @Value determ.
    % The value of Key. Raises `list_exception::keyNotFound` if it is absent.
    get : (@Key Key) -> @Value [programPoint].
    % The value of Key, or `none`.
    get_optional : (@Key Key) -> optional{@Value}.
    % The value of Key, or else Default. A `mapM` also stores the default.
    get_default : (@Key Key, @Value Default) -> @Value.
    get_defaultLazy : (@Key Key, function{@Value} Default) -> @Value.
    % Each key in turn.
    getKey_nd : () -> @Key nondeterm.
    % Each value in turn.
    getValue_nd : () -> @Value nondeterm.
    % Each pair whose key is not less than From, ascending.
    upFrom_nd : (@Key From) -> tuple{@Key, @Value} nondeterm.
    % Each pair whose key is not greater than From, descending.
    downFrom_nd : (@Key From) -> tuple{@Key, @Value} nondeterm.
    % Each pair whose key lies from From to To, both included, ascending.
    getFromTo_nd : (@Key From, @Key To) -> tuple{@Key, @Value} nondeterm.

end interface map
