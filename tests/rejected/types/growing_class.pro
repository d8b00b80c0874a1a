interface box{@A}
predicates
    nest : (integer).
end interface box

class box{@A} : box{@A}
constructors
    new : (@A).
end class box

implement box{@A}
facts
    content : @A.
clauses
    new(Content) :- content := Content, nest(1).

    nest(Depth) :- if Depth > 0 then _ = box::new([content]) end if.
end implement box

goal
    _ = box::new(1).
