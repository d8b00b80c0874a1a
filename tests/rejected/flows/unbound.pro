implement main
    open core, stdio

class predicates
    double : (integer Value, integer Result [out]).
    inExpression : () -> integer.
    output : (integer Result [out]).
    anonymous : ().
    tooLate : ().
    itself : ().
    captured : ().
clauses
    double(Value, 2 * Value).

    inExpression() = Total + Total.

    output(Result) :- write("nothing binds it").

    anonymous() :- write(_).

    tooLate() :- double(Early, Late), double(Late, Early).

    itself() :- List = [1 | List].

    captured() :- hasDomain(integer, N), Show = { :- write(N) }, N = 1, Show().

    run() :- output(_), anonymous(), tooLate(), itself(), captured(), write(inExpression()).

end implement main

goal
    console::runUtf8(main::run).
