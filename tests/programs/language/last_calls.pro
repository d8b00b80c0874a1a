% Last calls take no stack: to itself, to others, through closures and objects, and under a constructor.
%@ env: HORNC_STACK_LIMIT=4M
%@ no-stress: it builds lists of three million elements
interface stepper
predicates
    step : (integer Left, stepper Next) -> string.
end interface stepper

class walker : stepper
end class walker

implement walker
clauses
    step(Left, Next) = if Left = 0 then "walked" else Next:step(Left - 1, This) end if.
end implement walker

class runner : stepper
end class runner

implement runner
clauses
    step(Left, Next) = if Left = 0 then "ran" else Next:step(Left - 1, This) end if.
end implement runner

implement main
    open core, stdio

class facts
    again : function{integer, string} := { = "" }.

class predicates
    sum : (integer, integer64) -> integer64.
    even : (integer) determ.
    odd : (integer) determ.
    upTo : (integer, integer) -> integer*.
    part : (integer*, integer* Evens [out], integer* Odds [out]).
    count_nd : (integer, integer) -> integer nondeterm.
    loosely : (integer) nondeterm.
clauses
    sum(0, Total) = Total :- !.
    sum(N, Total) = sum(N - 1, Total + N).

    even(0) :- !.
    even(N) :- odd(N - 1).

    odd(N) :- N > 0, even(N - 1).

    upTo(From, To) = [] :- From > To, !.
    upTo(From, To) = [From | upTo(From + 1, To)].

    part([], [], []).
    part([N | Ns], [N | Evens], Odds) :- N mod 2 = 0, !, part(Ns, Evens, Odds).
    part([N | Ns], Evens, [N | Odds]) :- part(Ns, Evens, Odds).

    count_nd(From, To) = From :- From <= To.
    count_nd(From, To) = count_nd(From + 1, To) :- From < To.

    loosely(0).
    loosely(N) :- N > 0, loosely(N - 1).

    run() :-
        Many = 3000001,
        again := { (N) = if N = 0 then "done" else again(N - 1) end if },
        write(sum(Many, 0), " ", toBoolean(even(Many)), " ", again(Many), " ", walker::new():step(Many, runner::new())), nl,
        part(upTo(1, Many), Evens, Odds),
        write(list::length(Evens), " ", list::length(Odds), " ", [ N || N = count_nd(1, Many), N > Many - 2 ], [ 1 || loosely(Many) ]), nl.

end implement main

goal
    console::runUtf8(main::run).
