% A collection that never changes: each operation returns a new one, of the type `@Self`.
interface persistent{@Type, @Self} supports collection{@Type}

predicates
    % With one more value, or with each of several.
    insert : (@Type Value) -> @Self.
    insertList : (@Type* Values) -> @Self.
    insertCollection : (collection{@Type} Values) -> @Self.
    % Without one value, or without each of several. An absent value is no error.
    remove : (@Type Value) -> @Self.
    removeList : (@Type* Values) -> @Self.
    % Without any element.
    clear : () -> @Self.
    % The first element, and the collection of the others.
    tryRemoveFirst : () -> core::tuple{@Type, @Self} determ.

end interface persistent
