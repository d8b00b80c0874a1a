#externally shapes

interface shapes
end interface shapes

class shapes : shapes
end class shapes

implement shapes
    resolve member externally
predicates
    member : () language thiscall.
end implement shapes

implement main
    resolve undeclared externally, plain externally, written externally, odd externally

domains
    named = () language apicall.
    point = point(integer X, integer Y).

class predicates
    plain : (integer).
    written : () language c.
    odd : () language c as "two words".
    copied : (point [byVal]) [used].
    pascal : () language pascal [used].

clauses
    written().
    copied(_).
    pascal().
    run().

end implement main
