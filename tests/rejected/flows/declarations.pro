class tools
domains
    either = (integer) procedure (i) (o).
predicates
    loose : (integer) anyflow.
    short : (integer, integer) (i).
    shaped : (integer) (some(o)).
    listed : (integer) ([i|o]).
    filled : (integer Count = 1 [out]).
end class tools

implement tools
clauses
    loose(_).
    short(_, _).
    shaped(_).
    listed(_).
    filled(1).
end implement tools
