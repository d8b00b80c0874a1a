% Every predicate of `string`. Each `==` raises if its sides differ.

implement main
    open core, string

class predicates
    raises : (exception Expected, runnable Action).
clauses
    raises(Expected, Action) :-
        try
            Action(),
            stdio::write("missing: ", Expected, "\n")
        catch Trace do
            if not(_ = exception::tryGetDescriptor(Trace, Expected)) then exception::continue_unknown(Trace) end if
        end try.

class predicates
    tokens : (string Text) -> string*.
clauses
    tokens(Text) = [Token | tokens(Rest)] :- frontToken(Text, Token, Rest), !.
    tokens(_) = [].

class predicates
    joining : ().
clauses
    joining() :-
        ["ab", "a", "b", "abc", "abcd"] ==
            [concat("a", "b"), concat("a", ""), concat("", "b"), concat("a", "b", "c"), concat("a", "b", "c", "d")],
        ["abcde", "abcdef"] == [concat("a", "b", "c", "d", "e"), concat("a", "b", "c", "d", "e", "f")],
        ["", "abc"] == [concatList([]), concatList(["a", "", "bc"])],
        ["", "a", "a, , b"] ==
            [concatWithDelimiter([], ", "), concatWithDelimiter(["a"], ", "),
            concatWithDelimiter(["a", "", "b"], ", ")],
        "x= 1.50" == format("%=%5.2f", "x", 1.5),
        "a1[\"b\"]" == write("a", 1, ["b"]),
        "\"a\"" == present("a"),
        ["", "  ", "ababa"] == [create(0), create(2), create(5, "ab")],
        raises(string_exception::emptyString, { :- _ = create(1, "") }),
        ["ab  ", "  ab", "ab.-.", "007"] ==
            [adjustLeft("ab", 4), adjustRight("ab", 4), adjustLeft("ab", 5, ".-"), adjustRight("7", 3, "0")],
        ["ab", "abc", "ab"] ==
            [adjustLeft("abc", 2), adjustLeft("abc", 2, " ", expand), adjustLeft("abc", 2, " ", cutOpposite)],
        ["ab", "abc", "bc"] ==
            [adjustRight("abc", 2), adjustRight("abc", 2, " ", expand), adjustRight("abc", 2, " ", cutOpposite)],
        stdio::write("joining\n").

class predicates
    parts : ().
clauses
    parts() :-
        S = concat("hé", "llo"),
        [5, 0, 2] == [length(S), length(""), length("😀")],
        ['h', 'o'] == [subChar(S, 0), S:subChar(4)],
        ["éll", "", "lo", ""] == [subString(S, 1, 3), subString(S, 5, 0), fromPosition(S, 3), fromPosition(S, 5)],
        2 == length(fromPosition(S, 3)),
        front(S, 2, First, Rest),
        ["hé", "llo"] == [First, Rest],
        true == toBoolean(tryFront(S, 5, S, "") and 'é' = trySubChar(S, 1) and "o" = trySubString(S, 4, 1)),
        false == toBoolean(tryFront(S, 6, _, _) orelse _ = trySubChar(S, 5) orelse _ = trySubString(S, 4, 2)),
        raises(string_exception::outOfBoundaries, { :- _ = subChar(S, 5) }),
        raises(string_exception::outOfBoundaries, { :- _ = subString(S, 6, 0) }),
        raises(string_exception::outOfBoundaries, { :- _ = subString(S, 1, upperBound(charCount)) }),
        raises(string_exception::outOfBoundaries, { :- _ = fromPosition(S, 6) }),
        raises(string_exception::outOfBoundaries, { :- front(S, 6, _, _) }),
        ["hé", S, "lo", S, ""] == [truncate(S, 2), truncate(S, 9), rear(S, 2), rear(S, 9), rear(S, 0)],
        true == toBoolean(frontChar(S, 'h', "éllo") and lastChar(S, "héll", 'o') and 'h' = tryFrontChar(S)
            and 'o' = tryLastChar(S)),
        false == toBoolean(frontChar("", _, _) orelse lastChar("", _, _) orelse _ = tryFrontChar("")
            orelse _ = tryLastChar("")),
        ['h', 'o', '\u0000', '\u0000'] == [frontChar(S), lastChar(S), frontChar(""), lastChar("")],
        Spaced = " \ta  b\r\n",
        ["a  b", "a  b\r\n", " \ta  b", " a b ", ""] ==
            [trim(Spaced), trimFront(Spaced), trimRear(Spaced), trimInner(Spaced), trim("  ")],
        stdio::write("parts\n").

class predicates
    tokenising : ().
clauses
    tokenising() :-
        ["x_1", "=", "-", "12.5e-3", "+", "имя", "(", "_", ")"] == tokens(" x_1 = -12.5e-3+имя(_)\n"),
        ["1", ".", "x", "2", "e", "+", "3", "abc", "4E5", ".", "6", "😀"] == tokens("1.x 2e+ 3abc 4E5.6😀"),
        [] == tokens(" \t\n"),
        true == toBoolean(frontToken("ab  cd", "ab", "  cd")),
        stdio::write("tokenising\n").

class predicates
    searching : ().
clauses
    searching() :-
        S = "Banana bandana",
        true == toBoolean([7, 0, 11, 7] = [search(S, "ban"), search(S, "ban", caseInsensitive), searchLast(S, "ana"),
            searchLast(S, "BAN", caseInsensitive)]),
        true == toBoolean([7, 0] = [searchChar(S, 'b'), searchChar(S, 'b', caseInsensitive)]),
        false == toBoolean(_ = search(S, "x") orelse _ = searchLast("", "x") orelse _ = searchChar(S, '\u0000')),
        raises(string_exception::emptyString, { :- _ = toBoolean(_ = search(S, "")) }),
        true == toBoolean(hasPrefix(S, "Banana", " bandana") and hasPrefix(S, "")
            and hasPrefixIgnoreCase("ЁЖик", "ёж", "ик")),
        true == toBoolean(hasSuffix(S, "dana") and hasSuffix(S, " bandana", "Banana")
            and hasSuffixIgnoreCase("aB", "b", "a")),
        false == toBoolean(hasPrefix(S, "ban") orelse hasPrefix("a", "ab") orelse hasSuffix("b", "ab")
            orelse hasSuffixIgnoreCase("a", "b")),
        stdio::write("searching\n").

class predicates
    replacing : ().
clauses
    replacing() :-
        "x-x-x" == replaceAll("ab-AB-aB", "ab", "x"),
        "x-AB" == replaceAll("ab-AB", "ab", "x", caseSensitive),
        "bba" == replaceAll("aaaaa", "aa", "b", caseSensitive, Count),
        2 == Count,
        "aaaa" == replaceAll("aa", "a", "aa"),
        "same" == replaceAll("same", "x", "y"),
        "dog Dog DOG dOg" == replaceAll("cat Cat CAT cAt", "cat", "dOg", casePreserve),
        ["x-ab", "AB-x", "a"] ==
            [replaceFirst("AB-ab", "ab", "x"), replaceFirst("AB-ab", "ab", "x", caseSensitive),
            replaceFirst("a", "b", "c")],
        ["aXYd", "abcdX"] == [replacePart("abcd", 1, 2, "XY"), replacePart("abcd", 4, 0, "X")],
        false == toBoolean(_ = tryReplacePart("abcd", 3, 2, "")),
        raises(string_exception::outOfBoundaries, { :- _ = replacePart("abcd", 5, 0, "") }),
        raises(string_exception::emptyString, { :- _ = replaceAll("a", "", "b") }),
        stdio::write("replacing\n").

class predicates
    splitting : ().
clauses
    splitting() :-
        [["a", "", "b", ""], [""], ["a,b"]] == [split("a,;b,", ";,"), split("", ","), split("a,b", "")],
        [["", "a", "", "b"], [""]] == [split_delimiter("--a----b", "--"), split_delimiter("", "-")],
        raises(string_exception::emptyString, { :- _ = split_delimiter("a", "") }),
        ["a", "", "bc"] == split_length("abcd", [1, 0, 2]),
        raises(string_exception::outOfBoundaries, { :- _ = split_length("ab", [1, 2]) }),
        true == toBoolean(splitStringBySeparators("a=b;c", ";=", "a", '=', "b;c")),
        true == toBoolean(trySplitAt("aXbxc", "x", "aXb", "c")
            and trySplitAt("aXbxc", "x", caseInsensitive, "a", "bxc")),
        false == toBoolean(splitStringBySeparators("a", ";", _, _, _) orelse trySplitAt("a", "b", _, _)),
        stdio::write("splitting\n").

class predicates
    classifying : ().
clauses
    classifying() :-
        ["ёж é1", "ЁЖ É1"] == [toLowerCase("ЁЖ É1"), toUpperCase("ёж é1")],
        ['я', 'Я', '1'] == [charLower('Я'), charUpper('я'), charUpper('1')],
        [less, equal, greater] ==
            [compareIgnoreCase("a", "B"), compareIgnoreCase("Я", "я"), compareIgnoreCase("ab", "A")],
        true == toBoolean(equalIgnoreCase("Привет", "пРИВЕТ") and not(equalIgnoreCase("a", "ab"))),
        Samples = ["", "AB 1", "ab", "Имя", "_x1", "1x", "12", " \t\r\n"],
        ["", "AB 1", "12", " \t\r\n"] == list::filter(Samples, isUpperCase),
        ["", "ab", "_x1", "1x", "12", " \t\r\n"] == list::filter(Samples, isLowerCase),
        ["ab", "Имя", "_x1"] == list::filter(Samples, isName),
        ["12"] == list::filter(Samples, hasDecimalDigits),
        ["ab", "Имя"] == list::filter(Samples, hasAlpha),
        ["", " \t\r\n"] == [ Sample || Sample in Samples, isWhiteSpace(Sample) ],
        true == toBoolean(isWhiteSpace('\t') and not(isWhiteSpace('a'))),
        stdio::write("classifying\n").

class predicates
    characters : ().
clauses
    characters() :-
        [['a', 'я'], []] == [toCharList("aя"), toCharList("")],
        ["aя", "a", "b", ""] == [createFromCharList(['a', 'я']), createFromCharList(['a', '\u0000', 'b']),
            charToString('b'), charToString('\u0000')],
        0xFFFD == getCharValue('\uFFFD'),
        'A' == getCharFromValue(65),
        stdio::write("characters\n").

clauses
    run() :-
        joining(),
        parts(),
        tokenising(),
        searching(),
        replacing(),
        splitting(),
        classifying(),
        characters().

end implement main

goal
    console::runUtf8(main::run).
