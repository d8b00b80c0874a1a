% An ordered collection without duplicates.
interface set{@Type} supports collection{@Type}

predicates
    % Each element that is not less than From, ascending.
    upFrom_nd : (@Type From) -> @Type nondeterm.
    % Each element that is not greater than From, descending.
    downFrom_nd : (@Type From) -> @Type nondeterm.

end interface set
