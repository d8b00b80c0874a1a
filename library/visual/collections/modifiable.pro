% A collection that changes in place.
interface modifiable{@Type} supports collection{@Type}

predicates
    % Adds one value, or each of several in turn.
    insert : (@Type Value).
    insertList : (@Type* Values).
    insertCollection : (collection{@Type} Values).
    % Removes one value, or each of several in turn. An absent value is no error.
    remove : (@Type Value).
    removeList : (@Type* Values).
    % Removes every element.
    clear : ().
    % Removes and returns the first element.
    tryRemoveFirst : () -> @Type determ.

end interface modifiable
