% Operations on strings. Lengths and positions count 16-bit units, and positions start at 0.
%
% A position or count beyond the string raises `string_exception::outOfBoundaries`, where the `try` forms fail.
% An empty needle, delimiter or filler raises `string_exception::emptyString`.
%
% The rest of a string is never copied, and searches take linear time. `length` and `subChar` take constant time,
% except on a literal or on foreign memory, where they look for the end.
class string
    open core

domains
    % Whether letters match in either case. `casePreserve` ignores case too, and a replacement follows the case of what
    % it replaces.
    caseSensitivity = caseSensitive; caseInsensitive; casePreserve.
    % What adjusting does to a string that is too long: keep it, cut its end, or cut its unaligned side.
    adjustBehaviour = expand; cutRear; cutOpposite.

predicates
    % The strings one after another.
    concat : (string First [this], string Second) -> string [runtime("hornc_string_concat")].
    concat : (string First [this], string Second, string Third) -> string [runtime("hornc_string_concat3")].
    concat : (string First [this], string Second, string Third, string Fourth) -> string.
    concat : (string First [this], string Second, string Third, string Fourth, string Fifth) -> string.
    concat : (string First [this], string Second, string Third, string Fourth, string Fifth, string Sixth) -> string.
    concatList : (string* Pieces) -> string [runtime("hornc_string_concat_list")].
    % The pieces with Delimiter between every two.
    concatWithDelimiter : (string* Pieces, string Delimiter) -> string [runtime("hornc_string_join")].
    % What `stdio::writef` would print.
    format : (string Format [formatString], ...) -> string [programPoint].
    % What `stdio::write` would print.
    write : (...) -> string.
    % What `stdio::present` would print.
    present : (...) -> string.
    % Count characters: Filler, repeated and cut.
    create : (charCount Count, string Filler = " ") -> string [programPoint].
    % Text aligned to the left of a field, padded on the right.
    adjustLeft : (string Text [this], charCount Width, string Padding = " ", adjustBehaviour TooLong = cutRear)
        -> string [programPoint].
    % Text aligned to the right of a field, padded on the left.
    adjustRight : (string Text [this], charCount Width, string Padding = " ", adjustBehaviour TooLong = cutRear)
        -> string [programPoint].

predicates
    % The number of 16-bit units.
    length : (string Text [this]) -> charCount [runtime("hornc_string_length"), pure].
    % The character at Position.
    subChar : (string Text [this], charCount Position) -> char [programPoint].
    trySubChar : (string Text [this], charCount Position) -> char determ.
    % Count characters from Position.
    subString : (string Text [this], charCount Position, charCount Count) -> string [programPoint].
    trySubString : (string Text [this], charCount Position, charCount Count) -> string determ.
    % The characters from Position on.
    fromPosition : (string Text [this], charCount Position) -> string [programPoint].
    % The first Count characters, and the others.
    front : (string Text [this], charCount Count, string First [out], string Rest [out]) [programPoint].
    tryFront : (string Text [this], charCount Count, string First [out], string Rest [out]) determ.
    % The first Count characters, or all if there are fewer.
    truncate : (string Text [this], charCount Count) -> string.
    % The last Count characters, or all if there are fewer.
    rear : (string Text [this], charCount Count) -> string.
    % The first character and the others; fails on `""`.
    frontChar : (string Text [this], char First [out], string Rest [out]) determ.
    % The first character; `""` gives `'\u0000'`, or fails.
    frontChar : (string Text [this]) -> char.
    tryFrontChar : (string Text [this]) -> char determ.
    % The last character and those before it; fails on `""`.
    lastChar : (string Text [this], string Front [out], char Last [out]) determ.
    % The last character; `""` gives `'\u0000'`, or fails.
    lastChar : (string Text [this]) -> char.
    tryLastChar : (string Text [this]) -> char determ.
    % After white space: a name, an unsigned number with any fraction and exponent, or one other character.
    % Fails if nothing but white space is left.
    frontToken : (string Text [this], string Token [out], string Rest [out]) determ.
    % Text without white space at either end.
    trim : (string Text [this]) -> string.
    % Text without white space at its start.
    trimFront : (string Text [this]) -> string.
    % Text without white space at its end.
    trimRear : (string Text [this]) -> string.
    % Text with one space for each run of white space.
    trimInner : (string Text [this]) -> string.

predicates
    % Where Needle first occurs.
    search : (string Text [this], string Needle, caseSensitivity Case = caseSensitive)
        -> charCount determ [programPoint].
    % Where Needle last occurs.
    searchLast : (string Text [this], string Needle, caseSensitivity Case = caseSensitive) -> charCount
        determ [programPoint].
    % Where Char first occurs.
    searchChar : (string Text [this], char Char, caseSensitivity Case = caseSensitive) -> charCount determ.
    % Succeeds if Text is Prefix followed by Rest.
    hasPrefix : (string Text [this], string Prefix, string Rest [out]) determ.
    hasPrefixIgnoreCase : (string Text [this], string Prefix, string Rest [out]) determ.
    % Succeeds if Text is Front followed by Suffix.
    hasSuffix : (string Text [this], string Suffix) determ.
    hasSuffix : (string Text [this], string Suffix, string Front [out]) determ [mandatoryOut].
    hasSuffixIgnoreCase : (string Text [this], string Suffix) determ.
    hasSuffixIgnoreCase : (string Text [this], string Suffix, string Front [out]) determ [mandatoryOut].
    % Replaces every occurrence of Old, from left to right, and counts them. Case is ignored by default.
    replaceAll : (string Text [this], string Old, string New, caseSensitivity Case = caseInsensitive,
        unsigned Count [out]) -> string [programPoint].
    % Replaces the first occurrence of Old, if there is one. Case is ignored by default.
    replaceFirst : (string Text [this], string Old, string New, caseSensitivity Case = caseInsensitive)
        -> string [programPoint].
    % Replaces Count characters from Position.
    replacePart : (string Text [this], charCount Position, charCount Count, string New) -> string [programPoint].
    tryReplacePart : (string Text [this], charCount Position, charCount Count, string New) -> string determ.

predicates
    % The pieces between the characters that occur in Separators, empty pieces included.
    split : (string Text [this], string Separators) -> string*.
    % The pieces between the occurrences of Delimiter, empty pieces included; `""` gives `[""]`.
    split_delimiter : (string Text [this], string Delimiter) -> string* [programPoint].
    % One piece of each length, from the front. Text beyond them is dropped.
    split_length : (string Text [this], charCount* Lengths) -> string* [programPoint].
    % Splits Text at the first character that occurs in Separators.
    splitStringBySeparators : (string Text [this], string Separators, string Head [out], char Separator [out],
        string Rest [out]) determ.
    % The text on either side of the first occurrence of Needle.
    trySplitAt : (string Text [this], string Needle, string Before [out], string After [out])
        determ [programPoint, mandatoryOut].
    trySplitAt : (string Text [this], string Needle, caseSensitivity Case, string Before [out], string After [out])
        determ [programPoint, mandatoryOut].

predicates
    % Text in lower case. Case maps one character to one, so the length stays.
    toLowerCase : (string Text [this]) -> string [runtime("hornc_string_lower")].
    % Text in upper case. Case maps one character to one, so the length stays.
    toUpperCase : (string Text [this]) -> string [runtime("hornc_string_upper")].
    % Char in lower case.
    charLower : (char Char) -> char [runtime("hornc_char_lower"), pure].
    % Char in upper case.
    charUpper : (char Char) -> char [runtime("hornc_char_upper"), pure].
    % Succeeds if the strings differ at most in case.
    equalIgnoreCase : (string Left [this], string Right) determ.
    % Compares the strings as if they were in lower case.
    compareIgnoreCase : (string Left, string Right) -> compareResult.
    % Succeeds if Text has no lower-case letter.
    isUpperCase : (string Text [this]) determ.
    % Succeeds if Text has no upper-case letter.
    isLowerCase : (string Text [this]) determ.
    % Succeeds if Text is a letter or `_`, followed by letters, digits and `_`.
    isName : (string Text [this]) determ.
    % Succeeds if Text is one or more of the digits 0 to 9.
    hasDecimalDigits : (string Text [this]) determ.
    % Succeeds if Text is one or more letters, of any script.
    hasAlpha : (string Text [this]) determ.
    % Succeeds if there is nothing but spaces, tabs, line feeds and carriage returns, so also on `""`.
    isWhiteSpace : (string Text) determ.
    isWhiteSpace : (char Char) determ.

predicates
    % The characters of Text.
    toCharList : (string Text [this]) -> char*.
    % The string of Chars, up to any `'\u0000'`.
    createFromCharList : (char* Chars) -> string [runtime("hornc_string_from_chars")].
    % The string of one character.
    charToString : (char Char) -> string.
    % The code of Char.
    getCharValue : (char Char) -> unsigned16.
    % The character with that code.
    getCharFromValue : (unsigned16 Code) -> char.

end class string

implement string
    open core, string_api

constants
    terminator : char = '\u0000'.

clauses
    concat(First, Second, Third, Fourth) = concatList([First, Second, Third, Fourth]).

    concat(First, Second, Third, Fourth, Fifth) = concatList([First, Second, Third, Fourth, Fifth]).

    concat(First, Second, Third, Fourth, Fifth, Sixth) = concatList([First, Second, Third, Fourth, Fifth, Sixth]).

    format_explicit(Point, Format, ...) = value_api::format(Point, Format, ...).

    write(...) = value_api::written(...).

    present(...) = value_api::quoted(...).

    create_explicit(Point, Count, Filler) = repeat(Count, notEmpty(Point, Filler)).

    adjustLeft_explicit(Point, Text, Width, Padding, _) = concat(Text, Filling) :-
        Width >= length(Text),
        !,
        Filling = create_explicit(Point, Width - length(Text), Padding).
    adjustLeft_explicit(_, Text, _, _, expand) = Text :- !.
    adjustLeft_explicit(_, Text, Width, _, _) = prefix(Text, Width).

    adjustRight_explicit(Point, Text, Width, Padding, _) = concat(Filling, Text) :-
        Width >= length(Text),
        !,
        Filling = create_explicit(Point, Width - length(Text), Padding).
    adjustRight_explicit(_, Text, _, _, expand) = Text.
    adjustRight_explicit(_, Text, Width, _, cutRear) = prefix(Text, Width).
    adjustRight_explicit(_, Text, Width, _, cutOpposite) = rear(Text, Width).

clauses
    subChar_explicit(_, Text, Position) = Char :- Char = trySubChar(Text, Position), !.
    subChar_explicit(Point, Text, Position) = _ :- outOfBoundaries(Point, Text, Position, 1).

    trySubChar(Text, Position) = charAt(Text, Position) :- Position < length(Text).

    subString_explicit(_, Text, Position, Count) = Part :- Part = trySubString(Text, Position, Count), !.
    subString_explicit(Point, Text, Position, Count) = _ :- outOfBoundaries(Point, Text, Position, Count).

    trySubString(Text, Position, Count) = prefix(skip(Text, Position), Count) :- holds(Text, Position, Count).

    fromPosition_explicit(_, Text, Position) = skip(Text, Position) :- Position <= length(Text), !.
    fromPosition_explicit(Point, Text, Position) = _ :- outOfBoundaries(Point, Text, Position, 0).

    front_explicit(Point, Text, Count, First, skip(Text, Count)) :- First = subString_explicit(Point, Text, 0, Count).

    tryFront(Text, Count, First, skip(Text, Count)) :- First = trySubString(Text, 0, Count).

    truncate(Text, Count) = if Count < length(Text) then prefix(Text, Count) else Text end if.

    rear(Text, Count) = if Count < length(Text) then skip(Text, length(Text) - Count) else Text end if.

    frontChar(Text, First, skip(Text, 1)) :- First = tryFrontChar(Text).

    frontChar(Text) = charAt(Text, 0).

    tryFrontChar(Text) = First :- First = charAt(Text, 0), First <> terminator.

    lastChar(Text, prefix(Text, length(Text) - 1), Last) :- Last = tryLastChar(Text).

    lastChar(Text) = charAt(rear(Text, 1), 0).

    tryLastChar(Text) = tryFrontChar(rear(Text, 1)).

    frontToken(Text, before(Start, Rest), Rest) :-
        Start = trimFront(Text),
        Rest = string_tokens::tryAfterToken(Start).

    trim(Text) = trimRear(trimFront(Text)).

    trimFront(Text) = skipWhile(Text, isBlank).

    trimRear(Text) = truncate(Text, lengthWithoutBlanks(Text, length(Text))).

    trimInner(Text) = concatWithDelimiter(betweenBlanks(Text), " ").

class predicates
    % Succeeds if the range lies within Text.
    holds : (string Text, charCount Position, charCount Count) determ.
    isBlank : (char Char) determ.
    lengthWithoutBlanks : (string Text, charCount Length) -> charCount.
    betweenBlanks : (string Text) -> string*.
clauses
    holds(Text, Position, Count) :- Length = length(Text), Position <= Length, Count <= Length - Position.

    isBlank(' ').
    isBlank('\t').
    isBlank('\n').
    isBlank('\r').

    lengthWithoutBlanks(Text, Length) = lengthWithoutBlanks(Text, Length - 1) :-
        Length > 0,
        isBlank(charAt(Text, Length - 1)),
        !.
    lengthWithoutBlanks(_, Length) = Length.

    betweenBlanks(Text) = [Word | betweenBlanks(trimFront(Rest))] :-
        splitStringBySeparators(Text, " \t\n\r", Word, _, Rest),
        !.
    betweenBlanks(Text) = [Text].

clauses
    search_explicit(Point, Text, Needle, Case) = string_api::search(Text, notEmpty(Point, Needle), ignores(Case)).

    searchLast_explicit(Point, Text, Needle, Case) =
        string_api::searchLast(Text, notEmpty(Point, Needle), ignores(Case)).

    searchChar(Text, Char, Case) = string_api::search(Text, charToString(Char), ignores(Case)) :- Char <> terminator.

    hasPrefix(Text, Prefix, skip(Text, length(Prefix))) :- startsWith(Text, Prefix, false).

    hasPrefixIgnoreCase(Text, Prefix, skip(Text, length(Prefix))) :- startsWith(Text, Prefix, true).

    hasSuffix(Text, Suffix) :- Suffix = rear(Text, length(Suffix)).

    hasSuffix(Text, Suffix, prefix(Text, length(Text) - length(Suffix))) :- hasSuffix(Text, Suffix).

    hasSuffixIgnoreCase(Text, Suffix) :- equalIgnoreCase(Suffix, rear(Text, length(Suffix))).

    hasSuffixIgnoreCase(Text, Suffix, prefix(Text, length(Text) - length(Suffix))) :- hasSuffixIgnoreCase(Text, Suffix).

    replaceAll_explicit(Point, Text, Old, New, Case, Count) = if Count = 0 then Text else concatList(Pieces) end if :-
        Pieces = replacedPieces(Text, notEmpty(Point, Old), New, Case),
        Count = convert(unsigned, list::length(Pieces) div 2).

    replaceFirst_explicit(Point, Text, Old, New, Case) = concat(Before, Replacement, After) :-
        tryReplaceFirst(Text, notEmpty(Point, Old), New, Case, Before, Replacement, After),
        !.
    replaceFirst_explicit(_, Text, _, _, _) = Text.

    replacePart_explicit(_, Text, Position, Count, New) = Changed :-
        Changed = tryReplacePart(Text, Position, Count, New),
        !.
    replacePart_explicit(Point, Text, Position, Count, _) = _ :- outOfBoundaries(Point, Text, Position, Count).

    tryReplacePart(Text, Position, Count, New) = concat(prefix(Text, Position), New, skip(Text, Position + Count)) :-
        holds(Text, Position, Count).

class predicates
    ignores : (caseSensitivity Case) -> boolean.
    % The kept pieces, with a replacement between every two.
    replacedPieces : (string Text, string Old, string New, caseSensitivity Case) -> string*.
    tryReplaceFirst : (string Text, string Old, string New, caseSensitivity Case,
        string Before [out], string Replacement [out], string After [out]) determ.
    inCaseOf : (string Model, string Text) -> string.
clauses
    ignores(Case) = toBoolean(Case <> caseSensitive).

    replacedPieces(Text, Old, New, Case) = [Before, Replacement | replacedPieces(After, Old, New, Case)] :-
        tryReplaceFirst(Text, Old, New, Case, Before, Replacement, After),
        !.
    replacedPieces(Text, _, _, _) = [Text].

    tryReplaceFirst(Text, Old, New, Case, prefix(Text, Position), Replacement, After) :-
        Position = string_api::search(Text, Old, ignores(Case)),
        Match = skip(Text, Position),
        After = skip(Match, length(Old)),
        Replacement = if Case = casePreserve then inCaseOf(before(Match, After), New) else New end if.

    inCaseOf(Model, Text) = Text :- isLowerCase(Model), isUpperCase(Model), !.
    inCaseOf(Model, Text) = toLowerCase(Text) :- isLowerCase(Model), !.
    inCaseOf(Model, Text) = toUpperCase(Text) :- isUpperCase(Model), !.
    inCaseOf(Model, Text) = concat(charToString(charUpper(First)), toLowerCase(Rest)) :-
        isLowerCase(skip(Model, 1)),
        frontChar(Text, First, Rest),
        !.
    inCaseOf(_, Text) = Text.

clauses
    split(Text, Separators) = [Head | split(Rest, Separators)] :-
        splitStringBySeparators(Text, Separators, Head, _, Rest),
        !.
    split(Text, _) = [Text].

    split_delimiter_explicit(Point, Text, Delimiter) = [Head | split_delimiter_explicit(Point, Rest, Delimiter)] :-
        trySplitAt_explicit(Point, Text, Delimiter, Head, Rest),
        !.
    split_delimiter_explicit(_, Text, _) = [Text].

    split_length_explicit(_, _, []) = [].
    split_length_explicit(Point, Text, [Length | Lengths]) = [Head | split_length_explicit(Point, Rest, Lengths)] :-
        front_explicit(Point, Text, Length, Head, Rest).

    splitStringBySeparators(Text, Separators, before(Text, Found), Separator, Rest) :-
        Found = skipWhile(Text,
            { (Char) :- Char <> terminator, not(hasSome(Separators, { (Other) :- Other = Char })) }),
        frontChar(Found, Separator, Rest).

    trySplitAt_explicit(Point, Text, Needle, Before, After) :-
        trySplitAt_explicit(Point, Text, Needle, caseSensitive, Before, After).

    trySplitAt_explicit(Point, Text, Needle, Case, prefix(Text, Position), skip(Text, Position + length(Needle))) :-
        Position = search_explicit(Point, Text, Needle, Case).

clauses
    equalIgnoreCase(Left, Right) :- 0 = compareFolded(Left, Right).

    compareIgnoreCase(Left, Right) = compare(compareFolded(Left, Right), 0).

    isUpperCase(Text) :- not(hasSome(Text, isLower)).

    isLowerCase(Text) :- not(hasSome(Text, isUpper)).

    isName(Text) :- isEmpty(string_tokens::tryAfterName(Text)).

    hasDecimalDigits(Text) :- not(isEmpty(Text)), isEmpty(skipWhile(Text, string_tokens::isDigit)).

    hasAlpha(Text) :- not(isEmpty(Text)), isEmpty(skipWhile(Text, string_tokens::isAlphabetic)).

clauses % string
    isWhiteSpace(Text) :- isEmpty(trimFront(Text)).
clauses % char
    isWhiteSpace(Char) :- isBlank(Char).

clauses
    toCharList(Text) = [First | toCharList(Rest)] :- frontChar(Text, First, Rest), !.
    toCharList(_) = [].

    charToString(Char) = createFromCharList([Char]).

    getCharValue(Char) = uncheckedConvert(unsigned16, Char).

    getCharFromValue(Code) = uncheckedConvert(char, Code).

class predicates
    isEmpty : (string Text) determ.
    hasSome : (string Text, predicate_dt{char} Test) determ.
    notEmpty : (programPoint Point, string Text) -> string.
    outOfBoundaries : (programPoint Point, string Text, charCount Position, charCount Count) erroneous.
clauses
    isEmpty(Text) :- terminator = charAt(Text, 0).

    hasSome(Text, Test) :-
        frontChar(Text, First, Rest),
        if not(Test(First)) then hasSome(Rest, Test) end if.

    notEmpty(Point, Text) = Text :-
        if isEmpty(Text) then exception::raise_explicit(Point, string_exception::emptyString, []) end if.

    outOfBoundaries(Point, Text, Position, Count) :-
        exception::raise_explicit(Point, string_exception::outOfBoundaries, [
            namedValue("Position", integer(Position)),
            namedValue("Count", integer(Count)),
            namedValue("Length", integer(length(Text)))
        ]).

end implement string
