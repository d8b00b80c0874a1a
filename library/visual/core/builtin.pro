% The domains and predicates that are visible everywhere, and also as `::name`.
class builtin

domains
    % A truth value.
    boolean = false; true.
    % What `compare` returns.
    compareResult = less; equal; greater.
    % Identifies a type while the program runs. Equal values mean equal types.
    typeLibrary = unsigned.
    % A type's name and the names of its functors, if it has any.
    typeDescriptor = typeDescriptor(string Name, string* Functors).
    % A value of any type, with that type. Made by `toAny`, opened by `toTerm`.
    any = any_value(typeLibrary Type, unsigned64 Bits).
    % A named facts section. Its facts are values of Domain.
    factDB =
        factDB_value(string Name, typeLibrary Domain, core::function_nd{any} All,
            core::predicate{any} Assert, core::predicate{} Clear).

predicates
    % Value together with its type.
    toAny : (A Value) -> any.
    % Value as text that `toTerm` reads back exactly. Strings and characters are quoted.
    toString : (A Value) -> string.
    % Value as bytes that `toTerm` reads back on every platform. Raises if it holds an object or a predicate.
    toBinary : (A Value) -> binary [programPoint].
    % The value that Text spells, of the type that the context needs. Raises if there is none.
    toTerm : (string Text) -> A [programPoint].
    % The value that `toBinary` made Bytes of. Raises if they are damaged or of another type.
    toTerm : (binary Bytes) -> A [programPoint].
    % The value inside Any. Raises if it has another type.
    toTerm : (any Any) -> A [programPoint].
    % Like `toTerm`, but fails where that raises.
    tryToTerm : (string Text) -> A determ.
    % Like `toTerm`, but fails where that raises.
    tryToTerm : (binary Bytes) -> A determ.
    % Like `toTerm`, but fails where that raises.
    tryToTerm : (any Any) -> A determ.
    % Describes the type of Value.
    typeDescriptorOf : (A Value) -> typeDescriptor.
    % Raises an exception for which `exception::getErrorCode` returns Code.
    errorExit : (unsigned Code) erroneous [programPoint].
    % Retracts every fact of Database but its single facts and fact variables.
    retractFactDb : (factDB Database).

end class builtin

implement builtin

clauses
    toAny(Value) = any_value(runtime_support::typeInAny([Value]), runtime_support::toBits(Value)).

    toString(Value) = value_api::toText(typeLibraryOf(A), runtime_support::toBits(Value)).

    toBinary_explicit(Point, Value) =
        value_api::tryToBytes(typeLibraryOf(A), runtime_support::toBits(Value)) otherwise failure_api::raise(Point).

clauses
    toTerm_explicit(Point, Text) = runtime_support::fromStored(Bits) :-
        Bits = value_api::tryFromText(typeLibraryOf(A), Text) otherwise failure_api::raise(Point).

clauses
    toTerm_explicit(Point, Bytes) = runtime_support::fromStored(Bits) :-
        Bits = value_api::tryFromBytes(typeLibraryOf(A), Bytes) otherwise failure_api::raise(Point).

clauses
    toTerm_explicit(Point, Any) = Value :-
        Type = runtime_support::typeInAny(hasDomain(A*, [])),
        Bits = value_api::tryFromAny(Type, Any) otherwise failure_api::raise(Point),
        if Narrowed = runtime_support::tryNarrow(Bits) then
            Value = Narrowed
        else
            runtime_support::raise(Point, runtime_exception::wrongType, "the object lacks that interface")
        end if.

clauses
    tryToTerm(Text) = runtime_support::tryFromStored(value_api::tryFromText(typeLibraryOf(A), Text)).

clauses
    tryToTerm(Bytes) = runtime_support::tryFromStored(value_api::tryFromBytes(typeLibraryOf(A), Bytes)).

clauses
    tryToTerm(Any) = runtime_support::tryNarrow(Bits) :-
        Bits = value_api::tryFromAny(runtime_support::typeInAny(hasDomain(A*, [])), Any).

clauses
    typeDescriptorOf(_) = value_api::describe(typeLibraryOf(A)).

    errorExit_explicit(Point, Code) :-
        Extra = [core::namedValue(exception::errorCode_parameter, core::unsigned(Code))],
        exception::raise_explicit(Point, runtime_exception::errorExit, Extra).

    retractFactDb(factDB_value(_, _, _, _, Clear)) :-
        Clear().

end implement builtin
