% What every collection offers. `X in Collection` tests or enumerates it.
%
% A name that ends in `M` changes in place; one that ends in `P` is persistent, and returns a new collection instead.
% A collection that threads share needs a monitor or a lock around it.
interface collection{@Type}
    [in_test(contains), in_iterate(getAll_nd)]

properties
    % The elements, in the order of `getAll_nd`.
    asList : @Type* (o).

predicates
    % Succeeds if there is no element.
    isEmpty : () determ.
    % Succeeds if Value is an element.
    contains : (@Type Value) determ.
    % The first element of `getAll_nd`.
    tryGetFirst : () -> @Type determ.
    % Each element in turn.
    getAll_nd : () -> @Type nondeterm.

end interface collection
