% Running grammars, and the nonterminals over character codes that most of them need.

:- extension([
    phrase/2, phrase/3, phrase_from_file/2, blank//0, blanks//0, white//0, whites//0, nonblank//1, nonblanks//1,
    digit//1, digits//1, integer//1, number//1, float//1, string//1, string_without//2, eos//0, eol//0, remainder//1
]).

:- meta_predicate phrase(//, *), phrase(//, *, *), phrase_from_file(//, *).

% When the body is a known nonterminal, the compiler calls it directly.
phrase(Body, List) :-
    '$phrase'(Body, List, []).

phrase(Body, List, Rest) :-
    '$phrase'(Body, List, Rest).

'$phrase'(Qualified, List, Rest) :-
    strip_module(Qualified, Module, Body),
    (   var(Body)
    ->  throw(error(instantiation_error, phrase/3))
    ;   '$grammar_body'(Body, Before, After, Goal),
        '$check_terminals'(List),
        '$check_terminals'(Rest),
        Before = List,
        After = Rest,
        '$call'(Goal, Module)
    ).

'$check_terminals'(List) :-
    (   nonvar(List), List \== [], List \= [_|_]
    ->  throw(error(type_error(list, List), phrase/3))
    ;   true
    ).

phrase_from_file(Body, File) :-
    read_file_to_codes(File, Codes, []),
    phrase(Body, Codes).

% These are written out as clauses, since the run time reads the library without translating it.
blank([Code|Rest], Rest) :- nonvar(Code), code_type(Code, space).
white([Code|Rest], Rest) :- nonvar(Code), code_type(Code, white).
nonblank(Code, [Code|Rest], Rest) :- code_type(Code, graph).
digit(Code, [Code|Rest], Rest) :- code_type(Code, digit).

blanks(Codes, Rest) :- ( blank(Codes, More) -> blanks(More, Rest) ; Rest = Codes ).
whites(Codes, Rest) :- ( white(Codes, More) -> whites(More, Rest) ; Rest = Codes ).
nonblanks(Found, Codes, Rest) :- '$longest'(nonblank, Found, Codes, Rest).
digits(Found, Codes, Rest) :- '$longest'(digit, Found, Codes, Rest).

string_without(Ends, Found, Codes, Rest) :-
    string_codes(Ends, EndCodes),
    '$longest'('$none_of'(EndCodes), Found, Codes, Rest).

'$none_of'(Ends, Code, [Code|Rest], Rest) :- \+ memberchk(Code, Ends).

'$longest'(Element, Found, Codes, Rest) :-
    (   Found = [Code|Others], call(Element, Code, Codes, More)
    ->  '$longest'(Element, Others, More, Rest)
    ;   Found = [],
        Rest = Codes
    ).

string(Found, Codes, Rest) :- append(Found, Rest, Codes).
remainder(Rest, Rest, []).
eos([], []).

eol(Codes, Rest) :-
    (   ( Codes = [0'\n|More] ; Codes = [0'\r, 0'\n|More] )
    ->  Rest = More
    ;   eos(Codes, Rest)
    ).

integer(Integer, Codes, Rest) :-
    (   integer(Integer)
    ->  number_codes(Integer, Text),
        append(Text, Rest, Codes)
    ;   '$signed_digits'(Text, Codes, Rest),
        number_codes(Integer, Text)
    ).

number(Number, Codes, Rest) :-
    (   number(Number)
    ->  number_codes(Number, Text),
        append(Text, Rest, Codes)
    ;   '$signed_digits'(Whole, Codes, AfterWhole),
        (   AfterWhole = [0'.|More], digits([Digit|Digits], More, AfterFraction)
        ->  Fraction = [0'., Digit|Digits]
        ;   Fraction = [], AfterFraction = AfterWhole
        ),
        (   AfterFraction = [Letter|Signed], memberchk(Letter, "eE"), '$signed_digits'(Power, Signed, End)
        ->  Exponent = [0'e|Power]
        ;   Exponent = [], End = AfterFraction
        ),
        Rest = End,
        append([Whole, Fraction, Exponent], Text),
        ( Fraction == [], Exponent \== [] -> append([Whole, ".0", Exponent], Full) ; Full = Text ),
        number_codes(Number, Full)
    ).

float(Float, Codes, Rest) :-
    ( float(Float) -> Number = Float ; true ),
    number(Number, Codes, Rest),
    Float is float(Number).

'$signed_digits'(Text, Codes, Rest) :-
    (   Codes = [Sign|Unsigned], memberchk(Sign, "+-")
    ->  Text = [Sign, Digit|Digits]
    ;   Text = [Digit|Digits], Unsigned = Codes
    ),
    digits([Digit|Digits], Unsigned, Rest).
