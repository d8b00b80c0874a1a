% A cell that computes its value when it is first read, unless one was assigned before.
interface varM_lazy{@Type} supports varM{@Type}

predicates
    % Forgets the value, so that the next read computes it again.
    clear : ().

end interface varM_lazy

% Makes a lazy cell.
class varM_lazy{@Type} : varM_lazy{@Type}
    open core

constructors
    % A cell that gets its value from Compute.
    new : (function{@Type} Compute).

end class varM_lazy

implement varM_lazy{@Type}
    open core

facts
    compute : function{@Type}.
    known : optional{@Type} := none.

clauses
    new(Compute) :- compute := Compute.

    value() = Value :- some(Value) = known, !.
    value() = Value :- Compute = compute, Value = Compute(), known := some(Value).

    value(Value) :- known := some(Value).

    clear() :- known := none.

end implement varM_lazy
