% An object expression is one error, although it holds sections of its own.
interface greeter
predicates
    greet : ().
end interface greeter

implement main
clauses
    run() :-
        Greeter =
            implement : greeter
            clauses
                greet() :- stdio::write("hello").
            end implement,
        Greeter:greet().
end implement main

goal
    console::runUtf8(main::run).
