% Internal: the tokens of `string::frontToken`. Each function returns the text after what it recognises.
class string_tokens

predicates
    % A name, an unsigned number or any one character.
    tryAfterToken : (string Text) -> string determ.
    tryAfterName : (string Text) -> string determ.
    isDigit : (char Char) determ.
    isAlphabetic : (char Char) determ.

end class string_tokens

implement string_tokens
    open core, string_api

clauses
    tryAfterToken(Text) = Rest :- Rest = tryAfterName(Text), !.
    tryAfterToken(Text) = afterExponent(afterFraction(Rest)) :- Rest = tryAfterDigits(Text), !.
    tryAfterToken(Text) = skip(Text, 2) :- startsWithSurrogatePair(Text), !.
    tryAfterToken(Text) = Rest :- string::frontChar(Text, _, Rest).

    tryAfterName(Text) = skipWhile(Text, { (Char) :- startsName(Char) orelse isDigit(Char) }) :-
        startsName(charAt(Text, 0)).

    isDigit(Char) :- Char >= '0', Char <= '9'.

    isAlphabetic(Char) :- Char >= 'a', Char <= 'z', !.
    isAlphabetic(Char) :- Char >= 'A', Char <= 'Z', !.
    isAlphabetic(Char) :- Char > '\u007F', isLetter(Char).

class predicates
    startsName : (char Char) determ.
    startsWithSurrogatePair : (string Text) determ.
    tryAfterDigits : (string Text) -> string determ.
    afterFraction : (string Text) -> string.
    afterExponent : (string Text) -> string.
    afterSign : (string Text) -> string.
clauses
    startsName(Char) :- Char = '_' orelse isAlphabetic(Char).

    startsWithSurrogatePair(Text) :-
        0xD800 div 0x400 = string::getCharValue(charAt(Text, 0)) div 0x400,
        0xDC00 div 0x400 = string::getCharValue(charAt(Text, 1)) div 0x400.

    tryAfterDigits(Text) = skipWhile(Text, isDigit) :- isDigit(charAt(Text, 0)).

    afterFraction(Text) = Rest :- '.' = charAt(Text, 0), Rest = tryAfterDigits(skip(Text, 1)), !.
    afterFraction(Text) = Text.

    afterExponent(Text) = Rest :-
        Letter = charAt(Text, 0),
        (Letter = 'e' orelse Letter = 'E'),
        Rest = tryAfterDigits(afterSign(skip(Text, 1))),
        !.
    afterExponent(Text) = Text.

    afterSign(Text) = skip(Text, 1) :- Sign = charAt(Text, 0), (Sign = '+' orelse Sign = '-'), !.
    afterSign(Text) = Text.

end implement string_tokens
