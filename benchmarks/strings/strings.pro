% Strings: spells out 50 numbers digit by digit, joins the words, splits them again, and
% compares them in upper case, as many times as the size says.
%@ args: 2

implement main
    open core

class predicates
    name : (integer Digit) -> string.
clauses
    name(Digit) = list::nth(Digit, ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]).

class predicates
    spell : (integer Number) -> string.
clauses
    spell(Number) = name(Number) :-
        Number < 10,
        !.
    spell(Number) = string::concat(spell(Number div 10), "-", name(Number mod 10)).

class predicates
    % The lengths of the words that come after the one before them in the alphabet.
    score : (string* Words, string Previous, integer Score) -> integer.
clauses
    score([], _, Score) = Score.
    score([Word | Words], Previous, Score) = score(Words, Upper, Score + Gain) :-
        Upper = string::toUpperCase(Word),
        Gain = if Upper > Previous then string::length(Upper) else 0 end if.

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = score(string::split_delimiter(Text, " "), "", string::length(Text)) :-
        Text = string::concatWithDelimiter([ spell((Round + Index * 7919) mod 100000) || Index = std::fromTo(1, 50) ], " ").

class predicates
    answer : (integer Rounds) -> integer64.
clauses
    answer(Rounds) = total(Rounds, 0).

class predicates
    total : (integer Round, integer64 Sum) -> integer64.
clauses
    total(0, Sum) = Sum :-
        !.
    total(Round, Sum) = total(Round - 1, Sum + play(Round)).

clauses
    run() :-
        stdio::write(answer(toTerm(mainExe::getCommandLine())), "\n").

end implement main

goal
    console::runUtf8(main::run).
