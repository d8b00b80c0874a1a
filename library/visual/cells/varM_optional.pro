% A cell that may be empty.
interface varM_optional{@Type} supports varM{core::optional{@Type}}

predicates
    % What the cell holds; fails if it is empty.
    tryGet : () -> @Type determ.
    % Succeeds if the cell is empty.
    noValue : () determ.
    % Puts Value in the cell.
    set : (@Type Value).
    % Empties the cell.
    unset : ().

end interface varM_optional

% Makes a cell that may be empty.
class varM_optional{@Type} : varM_optional{@Type}
    open core

constructors
    % A cell that starts as Initial.
    new : (optional{@Type} Initial = none).

end class varM_optional

implement varM_optional{@Type}
    open core

facts
    value : optional{@Type}.

clauses
    new(Initial) :- value := Initial.

    tryGet() = Value :- some(Value) = value.

    noValue() :- none = value.

    set(Value) :- value := some(Value).

    unset() :- value := none.

end implement varM_optional
