% A queue that changes in place: `insert` adds at the back, and `tryRemoveFirst` takes from the front.
interface queueM{@Type} supports modifiable{@Type}

predicates
    % Adds Value at the front.
    insertFirst : (@Type Value).

end interface queueM
