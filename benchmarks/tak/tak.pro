% Takeuchi's function of 3N, 2N and N: nothing but calls and integer arithmetic.
%@ args: 6

implement main
    open core

class predicates
    tak : (integer, integer, integer) -> integer.
clauses
    tak(X, Y, Z) = Z :-
        X <= Y,
        !.
    tak(X, Y, Z) = tak(tak(X - 1, Y, Z), tak(Y - 1, Z, X), tak(Z - 1, X, Y)).

class predicates
    answer : (integer N) -> integer.
clauses
    answer(N) = tak(3 * N, 2 * N, N).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
