% Floating point in records: moves six bodies under gravity for 100 steps, as many times
% as the size says.
%@ args: 2

implement main
    open core

domains
    body = body(real X, real Y, real VX, real VY, real Mass).

class predicates
    start : (integer Index, integer Round) -> body*.
clauses
    start(0, _) = [] :-
        !.
    start(Index, Round) = [body(1.0 * Index, 0.125 * (Round mod 16), 0.0, 1.0 / Index, 0.5 * Index) | start(Index - 1, Round)].

class predicates
    pull : (body* Others, real X, real Y, real VX, real VY, real Mass) -> body.
clauses
    pull([], X, Y, VX, VY, Mass) = body(X + 0.01 * VX, Y + 0.01 * VY, VX, VY, Mass).
    pull([body(OtherX, OtherY, _, _, OtherMass) | Others], X, Y, VX, VY, Mass) =
            pull(Others, X, Y, VX + DX * Force, VY + DY * Force, Mass) :-
        DX = OtherX - X,
        DY = OtherY - Y,
        Square = DX * DX + DY * DY + 0.25,
        Force = 0.01 * OtherMass / (Square * math::sqrt(Square)).

class predicates
    step : (body* Bodies, body* All) -> body*.
clauses
    step([], _) = [].
    step([body(X, Y, VX, VY, Mass) | Bodies], All) = [pull(All, X, Y, VX, VY, Mass) | step(Bodies, All)].

class predicates
    simulate : (integer Steps, body*) -> body*.
clauses
    simulate(0, Bodies) = Bodies :-
        !.
    simulate(Steps, Bodies) = simulate(Steps - 1, step(Bodies, Bodies)).

class predicates
    checksum : (body*) -> integer.
clauses
    checksum([]) = 0.
    checksum([body(X, Y, _, _, _) | Bodies]) = math::trunc(1000.0 * (X + Y)) + checksum(Bodies).

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = checksum(simulate(100, start(6, Round))).

class predicates
    answer : (integer Rounds) -> integer64.
clauses
    answer(Rounds) = total(Rounds, 0).

class predicates
    total : (integer Round, integer64 Sum) -> integer64.
clauses
    total(0, Sum) = Sum :-
        !.
    total(Round, Sum) = total(Round - 1, Sum + play(Round)).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
