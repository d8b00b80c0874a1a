% A persistent queue: `insert` adds at the back, and `tryRemoveFirst` takes from the front.
interface queueP{@Type} supports persistent{@Type, queueP{@Type}}

predicates
    % The queue with Value at the front.
    insertFirst : (@Type Value) -> queueP{@Type}.

end interface queueP
