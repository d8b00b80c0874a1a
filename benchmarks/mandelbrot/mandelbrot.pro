% Floating point in a tight loop: counts the steps to draw the Mandelbrot set on a square
% grid whose side is the size.
%@ args: 20

implement main
    open core

class predicates
    escape : (real Re, real Im, real X, real Y, integer Steps) -> integer.
clauses
    escape(Re, Im, X, Y, Steps) = escape(Re, Im, X * X - Y * Y + Re, 2.0 * X * Y + Im, Steps + 1) :-
        Steps < 200,
        X * X + Y * Y <= 4.0,
        !.
    escape(_, _, _, _, Steps) = Steps.

class facts
    steps : integer := 0.

class predicates
    answer : (integer Side) -> integer.
clauses
    answer(Side) = steps :-
        foreach Row = std::fromTo(1, Side), Column = std::fromTo(1, Side) do
            steps := steps + escape(2.5 * Column / Side - 2.0, 2.5 * Row / Side - 1.25, 0.0, 0.0, 0)
        end foreach.

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
