% Internal: a `syncObject` that a wait changes.
interface syncObject_support

predicates
    % Gives back what a successful wait took.
    undoWait : ().

end interface syncObject_support
