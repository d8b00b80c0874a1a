% An application: scans, parses and evaluates a program in a small functional language, as
% many times as the size says.
%@ args: 2

source('\
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in \
let rec upto low = fun high -> if high < low then nil else low : upto (low + 1) high in \
let rec map f = fun list -> if empty list then nil else f (head list) : map f (tail list) in \
let rec fold f = fun sum -> fun list -> if empty list then sum else fold f (f sum (head list)) (tail list) in \
let rec insert x = fun list -> if empty list then x : nil else \
  if x < head list then x : list else head list : insert x (tail list) in \
let sort = fold (fun sorted -> fun x -> insert x sorted) nil in \
let scramble = fun x -> (x * 7919 + round) % 1009 in \
let digest = fold (fun sum -> fun x -> (sum * 31 + x) % 65521) 0 in \
digest (sort (map scramble (upto 1 30))) + (if round % 2 = 0 then fib 11 else fib 12) \
').

% Scanning

scan([], []).
scan([Code|Codes], Tokens) :-
    (   Code =< 32
    ->  scan(Codes, Tokens)
    ;   Tokens = [Token|More],
        token(Code, Codes, Token, Rest),
        scan(Rest, More)
    ).

token(0'-, [0'>|Rest], arrow, Rest) :- !.
token(Code, Codes, number(Value), Rest) :- digit(Code, Digit), !, scan_number(Codes, Digit, Value, Rest).
token(Code, Codes, word(Word), Rest) :-
    is_letter(Code),
    !,
    scan_letters(Codes, Letters, Rest),
    atom_codes(Word, [Code|Letters]).
token(Code, Rest, sign(Sign), Rest) :- char_code(Sign, Code).

digit(Code, Digit) :- Code >= 0'0, Code =< 0'9, Digit is Code - 0'0.

is_letter(Code) :- Code >= 0'a, Code =< 0'z.

scan_number([Code|Codes], Value0, Value, Rest) :-
    digit(Code, Digit),
    !,
    Value1 is Value0 * 10 + Digit,
    scan_number(Codes, Value1, Value, Rest).
scan_number(Rest, Value, Value, Rest).

scan_letters([Code|Codes], [Code|Letters], Rest) :- is_letter(Code), !, scan_letters(Codes, Letters, Rest).
scan_letters(Rest, [], Rest).

% Parsing

expression(let_rec(Name, Parameter, Definition, Body)) -->
    [word(let), word(rec), word(Name), word(Parameter), sign(=)], !,
    expression(Definition), [word(in)], expression(Body).
expression(let(Name, Value, Body)) -->
    [word(let), word(Name), sign(=)], !, expression(Value), [word(in)], expression(Body).
expression(lambda(Parameter, Body)) --> [word(fun), word(Parameter), arrow], !, expression(Body).
expression(choice(Condition, Yes, No)) -->
    [word(if)], !, expression(Condition), [word(then)], expression(Yes), [word(else)], expression(No).
expression(Expr) --> infix(1, Expr).

% Operators whose level is at least Lowest.
infix(Lowest, Expr) --> operand(Function), arguments(Function, Left), operators(Lowest, Left, Expr).

operators(Lowest, Left, Expr) -->
    [sign(Sign)], { meaning(Sign, Operator, Level, RightLevel), Level >= Lowest }, !,
    infix(RightLevel, Right), operators(Lowest, operation(Operator, Left, Right), Expr).
operators(_, Expr, Expr) --> [].

meaning(<, below, 1, 2).
meaning(=, same, 1, 2).
meaning(:, prepend, 2, 2).
meaning(+, plus, 3, 4).
meaning(-, minus, 3, 4).
meaning(*, times, 4, 5).
meaning('%', remainder, 4, 5).

arguments(Function, Expr) --> operand(Argument), !, arguments(apply(Function, Argument), Expr).
arguments(Expr, Expr) --> [].

operand(Expr) --> [Token], operand(Token, Expr).

operand(number(Value), literal(Value)) --> [].
operand(sign('('), Expr) --> expression(Expr), [sign(')')].
operand(word(Word), Expr) --> named(Word, Expr).

named(nil, empty_list) --> !.
named(head, select(first, List)) --> !, operand(List).
named(tail, select(rest, List)) --> !, operand(List).
named(empty, select(is_empty, List)) --> !, operand(List).
named(Name, variable(Name)) --> { Name \== in, Name \== then, Name \== else }.

% Evaluation

look_up(bound(Bound, Here, Outer), Name, Value) :-
    (   Bound == Name
    ->  Value = Here
    ;   look_up(Outer, Name, Value)
    ).

evaluate(literal(Value), _, Value).
evaluate(empty_list, _, []).
evaluate(variable(Name), Scope, Value) :- look_up(Scope, Name, Value).
evaluate(lambda(Parameter, Body), Scope, closure(Parameter, Body, Scope)).
evaluate(apply(Function, Argument), Scope, Value) :-
    evaluate(Function, Scope, Closure),
    evaluate(Argument, Scope, Actual),
    enter(Closure, Closure, Actual, Value).
evaluate(operation(Operator, Left, Right), Scope, Value) :-
    evaluate(Left, Scope, A),
    evaluate(Right, Scope, B),
    operate(Operator, A, B, Value).
evaluate(select(Selector, List), Scope, Value) :- evaluate(List, Scope, Items), part(Selector, Items, Value).
evaluate(choice(Condition, Yes, No), Scope, Value) :-
    evaluate(Condition, Scope, Truth),
    (   Truth =:= 0
    ->  evaluate(No, Scope, Value)
    ;   evaluate(Yes, Scope, Value)
    ).
evaluate(let(Name, Definition, Body), Scope, Value) :-
    evaluate(Definition, Scope, Bound),
    evaluate(Body, bound(Name, Bound, Scope), Value).
evaluate(let_rec(Name, Parameter, Definition, Body), Scope, Value) :-
    evaluate(Body, bound(Name, recursive(Name, Parameter, Definition, Scope), Scope), Value).

enter(closure(Parameter, Body, Scope), _, Actual, Value) :- evaluate(Body, bound(Parameter, Actual, Scope), Value).
enter(recursive(Name, Parameter, Body, Scope), Self, Actual, Value) :-
    evaluate(Body, bound(Parameter, Actual, bound(Name, Self, Scope)), Value).

operate(prepend, Head, Tail, [Head|Tail]).
operate(plus, A, B, Value) :- Value is A + B.
operate(minus, A, B, Value) :- Value is A - B.
operate(times, A, B, Value) :- Value is A * B.
operate(remainder, A, B, Value) :- Value is A rem B.
operate(below, A, B, Value) :- ( A < B -> Value = 1 ; Value = 0 ).
operate(same, A, B, Value) :- ( A =:= B -> Value = 1 ; Value = 0 ).

part(first, [Head|_], Head).
part(rest, [_|Tail], Tail).
part(is_empty, Items, Value) :- ( Items == [] -> Value = 1 ; Value = 0 ).

play(Round, Value) :-
    source(Source),
    atom_codes(Source, Codes),
    scan(Codes, Tokens),
    expression(Program, Tokens, []),
    !,
    evaluate(Program, bound(round, Round, top), Value).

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
