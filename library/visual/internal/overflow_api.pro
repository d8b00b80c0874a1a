% Internal: raises an overflow in the library's arithmetic at Point, the line that called the library.
class overflow_api
    open core

predicates
    toInteger : (programPoint Point, integer64 Exact) -> integer.
    toUnsigned : (programPoint Point, integer64 Exact) -> unsigned.
    % For arithmetic that has no wider type to work in. Compute may raise nothing but Overflow.
    blaming : (programPoint Point, exception Overflow, function{A} Compute) -> A.

end class overflow_api

implement overflow_api
    open core

clauses
    toInteger(_, Exact) = Result :- Result = tryConvert(integer, Exact), !.
    toInteger(Point, _) = _ :- exception::raise_explicit(Point, runtime_exception::arithmeticOverflow, []).

    toUnsigned(_, Exact) = Result :- Result = tryConvert(unsigned, Exact), !.
    toUnsigned(Point, _) = _ :- exception::raise_explicit(Point, runtime_exception::arithmeticOverflow, []).

    blaming(Point, Overflow, Compute) = Result :-
        try
            Result = Compute()
        catch _ do
            exception::raise_explicit(Point, Overflow, [])
        end try.

end implement overflow_api
