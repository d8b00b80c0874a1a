% Fact tables: asserts four edges for each of N nodes, counts some paths of three edges,
% retracts the edges of every third node, and counts again.
%@ args: 40

implement main
    open core

class facts
    edge : (integer From, integer To).
    paths : integer := 0.

class predicates
    countPaths : (integer Nodes).
clauses
    countPaths(Nodes) :-
        foreach A = std::fromTo(0, Nodes - 1), edge(A, B), edge(B, C), edge(C, D), (A + D) mod 7 = 0 do
            paths := paths + 1
        end foreach.

class predicates
    answer : (integer Nodes) -> integer.
clauses
    answer(Nodes) = paths :-
        foreach From = std::fromTo(0, Nodes - 1), K = std::fromTo(1, 4) do
            assert(edge(From, (From * (30 * K + 1) + K) mod Nodes))
        end foreach,
        countPaths(Nodes),
        foreach Third = std::fromTo(0, (Nodes - 1) div 3) do
            retractAll(edge(3 * Third, _))
        end foreach,
        countPaths(Nodes).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
