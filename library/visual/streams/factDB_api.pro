% Internal: saves and consults fact databases.
class factDB_api
    open core, stream_api

domains
    % What becomes of the facts that a database holds when more are consulted.
    oldFacts = keep; drop.

predicates
    % Writes the facts of Database by calling WriteLine for each line.
    save : (factDB Database, predicate{string} WriteLine).
    % Asserts the facts in the rest of Port: all of them, or none and an exception at Point.
    consult : (programPoint Point, port Port, factDB Database, oldFacts Old).

end class factDB_api

implement factDB_api
    open core, stream_api

clauses
    save(factDB_value(_, _, All, _, _), WriteLine) :-
        if _ = All() then
            WriteLine("clauses"),
            foreach any_value(Domain, Bits) = All() do
                WriteLine(factText(Domain, Bits))
            end foreach
        else
            WriteLine("%<--noFacts-->%")
        end if.

domains
    located = located(unsigned Line, unsigned64 Bits).

class predicates
    factText : (typeLibrary Domain, unsigned64 Bits) -> string.
    % Line is 0 when no fact is left.
    tryReadFact : (port Port, typeLibrary Domain, unsigned Line [out]) -> unsigned64 determ
        [runtime("hornc_port_read_fact")].
    readFacts : (programPoint Point, port Port, typeLibrary Domain) -> located*.

clauses
    factText(Domain, Bits) = value_api::written(value_api::toText(Domain, Bits), ".").

    consult(Point, Port, factDB_value(_, Domain, All, Assert, Clear), Old) :-
        Facts = readFacts(Point, Port, Domain),
        Before = [ Fact || Fact = All() ],
        if Old = drop then
            Clear()
        end if,
        foreach located(Line, Bits) in Facts do
            try
                Assert(any_value(Domain, Bits))
            catch _ do
                Clear(),
                foreach Restored in Before do
                    Assert(Restored)
                end foreach,
                Where = value_api::written(name(Port), ":", Line, ": ", factText(Domain, Bits)),
                exception::raiseDescribed(Point, runtime_exception::determFact, Where)
            end try
        end foreach.

    readFacts(Point, Port, Domain) = Facts :-
        if Bits = tryReadFact(Port, Domain, Line) then
            Facts = if Line = 0 then [] else [located(Line, Bits) | readFacts(Point, Port, Domain)] end if
        else
            failure_api::raise(Point)
        end if.

end implement factDB_api
