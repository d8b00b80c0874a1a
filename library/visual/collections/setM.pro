% A set that changes in place.
interface setM{@Type} supports set{@Type}, modifiable{@Type}

predicates
    % A set with the same elements that changes independently.
    clone : () -> setM{@Type}.

end interface setM
