% hornc run client.pro libgeometry.so
#include "geometry.cl"
#externally geometry

implement main
    open geometry

clauses
    run() :-
        Points = [point(0, 0), point(3, 4), point(1, 1), point(3, 0), point(0, 4)],
        Hull = hull(Points),
        foreach _ = std::fromTo(1, 200) do
            _ = hull([point(7, 7) | Points])
        end foreach,
        stdio::write("hull ", Hull, "\n", string8::fromUtf8(describe("the corner", point(3, 4))), "\n"),
        if centre(Points, X, Y), not(centre([], _, _)) then
            stdio::write("centre ", X, ", ", Y, "\n")
        end if,
        try
            stdio::write(slope(point(1, 1), point(1, 2)), "\n")
        catch _ do
            stdio::write("no slope\n")
        end try.

end implement main

goal
    console::runUtf8(main::run).
