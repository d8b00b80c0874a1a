% Stored terms with a retired functor are converted as they are read.
implement main
    open core, stdio

domains
    % What an earlier version of the program stored.
    oldShape = circle(integer Diameter); square(integer Side).

class facts - drawing
    drawn : (shapes::shape).

class predicates
    width : (shapes::shape) -> real.
clauses
    width(shapes::disc(Radius)) = 2 * Radius.
    width(shapes::box(Width, _)) = Width.

    run() :-
        Shapes = toTerm(shapes::shape*, toString([circle(3), square(2)])),
        write(Shapes, [ width(Shape) || Shape in Shapes ]), nl,
        inputStream_string::new("drawn(square(5)). drawn(disc(1))."):consult(drawing),
        write([ Shape || drawn(Shape) ]), nl.

end implement main

goal
    console::runUtf8(main::run).

class shapes
domains
    shape =
        circle(integer Diameter) [retiredFunctor(fromCircle)];
        square(integer Side) [retiredFunctor({ (Side) = box(Side, Side) })];
        disc(real Radius);
        box(real Width, real Height).
predicates
    fromCircle : (integer Diameter) -> shape.
end class shapes

implement shapes
clauses
    fromCircle(Diameter) = disc(Diameter / 2).
end implement shapes
