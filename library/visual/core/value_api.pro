% Internal: the run time's conversions between values of any type, text and bytes.
% A predicate that fails leaves its cause for `failure_api`.
class value_api
    open core

predicates
    % The arguments as `write` prints them.
    written : (...) -> string [runtime("hornc_values_written")].
    % The arguments as `writeQuoted` prints them.
    quoted : (...) -> string [runtime("hornc_values_quoted")].
    % The arguments as `writef` prints them.
    tryFormat : (string Format, ...) -> string determ [runtime("hornc_values_formatted")].
    % Like `tryFormat`, but raises at Point.
    format : (programPoint Point, string Format, ...) -> string.
    % The text form of a value.
    toText : (typeLibrary Type, unsigned64 Bits) -> string [runtime("hornc_value_to_text")].
    % The binary form of a value.
    tryToBytes : (typeLibrary Type, unsigned64 Bits) -> binary determ [runtime("hornc_value_to_bytes")].
    % The bits of the value that Text spells.
    tryFromText : (typeLibrary Type, string Text) -> unsigned64 determ [runtime("hornc_value_from_text")].
    % The bits of the value that Bytes encode.
    tryFromBytes : (typeLibrary Type, binary Bytes) -> unsigned64 determ [runtime("hornc_value_from_bytes")].
    % The bits of the value in Any, as a value of Type.
    tryFromAny : (typeLibrary Type, any Any) -> unsigned64 determ [runtime("hornc_value_from_any")].
    % The name and the functors of Type.
    describe : (typeLibrary Type) -> typeDescriptor.

end class value_api

implement value_api
    open core

class predicates
    typeName : (typeLibrary Type) -> string [runtime("hornc_type_name")].
    tryGetFunctorName : (typeLibrary Type, unsigned Index) -> string determ [runtime("hornc_type_functor_name")].
    functorNames : (typeLibrary Type, unsigned From) -> string*.

clauses
    format(Point, Format, ...) = tryFormat(Format, ...) otherwise failure_api::raise(Point).

    describe(Type) = typeDescriptor(typeName(Type), functorNames(Type, 0)).

    functorNames(Type, From) = [Name | functorNames(Type, From + 1)] :-
        Name = tryGetFunctorName(Type, From),
        !.
    functorNames(_, _) = [].

end implement value_api
