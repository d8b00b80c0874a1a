% A mutable cell. Backtracking does not undo a change.
interface varM{@Type}

properties
    % The value in the cell.
    value : @Type.

end interface varM

% Makes a cell for a value of any type.
class varM{@Type} : varM{@Type}

constructors
    % A cell that holds Initial.
    new : (@Type Initial).

end class varM

implement varM{@Type}

facts
    value : @Type.

clauses
    new(Initial) :- value := Initial.

end implement varM
