% Internal: the primitives under `string`. None checks that a position lies within its string.
class string_api
    open core

predicates
    charAt : (string Text, charCount Position) -> char.
    % The suffix from Position. It shares the memory of Text.
    skip : (string Text, charCount Position) -> string.
    prefix : (string Text, charCount Count) -> string [runtime("hornc_string_prefix")].
    % The text before Rest, which is a suffix made by `skip`.
    before : (string Text, string Rest) -> string.
    % What follows the characters at the front that pass Test. Test must fail for the terminator.
    skipWhile : (string Text, predicate_dt{char} Test) -> string.
    repeat : (charCount Count, string Filler) -> string [runtime("hornc_string_repeat")].
    search : (string Text, string Needle, boolean IgnoreCase) -> charCount determ [runtime("hornc_string_search")].
    searchLast : (string Text, string Needle, boolean IgnoreCase) -> charCount
        determ [runtime("hornc_string_search_last")].
    startsWith : (string Text, string Prefix, boolean IgnoreCase) determ [runtime("hornc_string_starts_with"), pure].
    compareFolded : (string Left, string Right) -> integer [runtime("hornc_string_compare_folded"), pure].

predicates
    isLetter : (char Char) determ [runtime("hornc_char_is_letter"), pure].
    isUpper : (char Char) determ [runtime("hornc_char_is_upper"), pure].
    isLower : (char Char) determ [runtime("hornc_char_is_lower"), pure].

end class string_api

implement string_api
    open core

clauses
    charAt(Text, Position) = runtime_support::loadElement(uncheckedConvert(pointer, Text), Position).

    skip(Text, Position) = uncheckedConvert(string, Address) :-
        Address = hasDomain(unsignedNative, address(Text) + 2 * convert(unsignedNative, Position)).

    before(Text, Rest) = prefix(Text, convert(charCount, (address(Rest) - address(Text)) quot 2)).

    skipWhile(Text, Test) = skipWhile(skip(Text, 1), Test) :- Test(charAt(Text, 0)), !.
    skipWhile(Text, _) = Text.

class predicates
    address : (string Text) -> unsignedNative.
clauses
    address(Text) = uncheckedConvert(unsignedNative, Text).

end implement string_api
