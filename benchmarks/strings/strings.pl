% Strings: spells out 50 numbers digit by digit, joins the words, splits them again, and
% compares them in upper case, as many times as the size says.
%@ args: 2

% Text is a list of codes, since an atom for each word would overflow GNU Prolog's atom table.
digit(0, zero).
digit(1, one).
digit(2, two).
digit(3, three).
digit(4, four).
digit(5, five).
digit(6, six).
digit(7, seven).
digit(8, eight).
digit(9, nine).

digit_name(Digit, Text, Rest) :- digit(Digit, Name), atom_codes(Name, Codes), append(Codes, Rest, Text).

spell(Number, Text, Rest) :- Number < 10, !, digit_name(Number, Text, Rest).
spell(Number, Text, Rest) :-
    Front is Number // 10,
    Last is Number mod 10,
    spell(Front, Text, [0'-|Middle]),
    digit_name(Last, Middle, Rest).

sentence(Index, Round, Text) :-
    Number is (Round + Index * 7919) mod 100000,
    spell(Number, Text, Rest),
    (   Index =:= 50
    ->  Rest = []
    ;   Rest = [32|More],
        Next is Index + 1,
        sentence(Next, Round, More)
    ).

words([], [], []).
words([Code|Codes], Word, Words) :-
    (   Code =:= 32
    ->  Word = [],
        Words = [Next|Others],
        words(Codes, Next, Others)
    ;   Word = [Code|Rest],
        words(Codes, Rest, Words)
    ).

upper([], []).
upper([Code|Codes], [Upper|Uppers]) :-
    (   Code >= 0'a, Code =< 0'z
    ->  Upper is Code - 32
    ;   Upper = Code
    ),
    upper(Codes, Uppers).

% The lengths of the words that come after the one before them in the alphabet.
score([], _, Score, Score).
score([Word|Words], Previous, Score0, Score) :-
    upper(Word, Upper),
    (   Upper @> Previous
    ->  length(Upper, Gain),
        Score1 is Score0 + Gain
    ;   Score1 = Score0
    ),
    score(Words, Upper, Score1, Score).

play(Round, Score) :-
    sentence(1, Round, Text),
    words(Text, First, Others),
    length(Text, Length),
    score([First|Others], [], Length, Score).

answer(Rounds, Sum) :-
    findall(Result, (between(1, Rounds, Round), play(Round, Result)), Results),
    sum_list(Results, Sum).

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
