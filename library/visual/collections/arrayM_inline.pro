% Another name for `arrayM`, which always stores numbers and characters unboxed.
interface arrayM_inline{@Type} supports arrayM{@Type}
end interface arrayM_inline

% Makes an array.
class arrayM_inline{@Type} : arrayM_inline{@Type}
    open core

constructors
    % An array of Size new elements.
    new : (positive Size).
    newAtomic : (positive Size).
    % An array of Size times Initial.
    newInitialize : (positive Size, @Type Initial).
    % An array of Values.
    newFromList : (@Type* Values).

end class arrayM_inline

implement arrayM_inline{@Type} inherits arrayM{@Type}

clauses
    new(Size) :- arrayM::new(Size).

    newAtomic(Size) :- arrayM::new(Size).

    newInitialize(Size, Initial) :- arrayM::newInitialize(Size, Initial).

    newFromList(Values) :- arrayM::newFromList(Values).

end implement arrayM_inline
