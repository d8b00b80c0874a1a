% An application: scans, parses and evaluates a program in a small functional language, as
% many times as the size says.
%@ args: 2

implement main
    open core

constants
    source : string =
        @"let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in
          let rec upto low = fun high -> if high < low then nil else low : upto (low + 1) high in
          let rec map f = fun list -> if empty list then nil else f (head list) : map f (tail list) in
          let rec fold f = fun sum -> fun list -> if empty list then sum else fold f (f sum (head list)) (tail list) in
          let rec insert x = fun list -> if empty list then x : nil else
            if x < head list then x : list else head list : insert x (tail list) in
          let sort = fold (fun sorted -> fun x -> insert x sorted) nil in
          let scramble = fun x -> (x * 7919 + round) % 1009 in
          let digest = fold (fun sum -> fun x -> (sum * 31 + x) % 65521) 0 in
          digest (sort (map scramble (upto 1 30))) + (if round % 2 = 0 then fib 11 else fib 12)".

% Scanning

domains
    token = number(integer); word(string); sign(char); arrow.

class predicates
    scan : (char*) -> token*.
clauses
    scan([]) = [].
    scan(['-', '>' | Rest]) = [arrow | scan(Rest)] :-
        !.
    scan([Char | Rest]) = scan(Rest) :-
        Char <= ' ',
        !.
    scan([Char | Chars]) = [number(Value) | scan(Rest)] :-
        Digit = digit(Char),
        !,
        Value = scanNumber(Chars, Digit, Rest).
    scan([Char | Chars]) = [word(string::createFromCharList([Char | Letters])) | scan(Rest)] :-
        isLetter(Char),
        !,
        Letters = scanLetters(Chars, Rest).
    scan([Char | Rest]) = [sign(Char) | scan(Rest)].

class predicates
    digit : (char) -> integer determ.
clauses
    digit(Char) = convert(integer, string::getCharValue(Char)) - 48 :-
        Char >= '0',
        Char <= '9'.

class predicates
    isLetter : (char) determ.
clauses
    isLetter(Char) :-
        Char >= 'a',
        Char <= 'z'.

class predicates
    scanNumber : (char*, integer Value, char* Rest [out]) -> integer.
clauses
    scanNumber([Char | Chars], Value, Rest) = scanNumber(Chars, Value * 10 + Digit, Rest) :-
        Digit = digit(Char),
        !.
    scanNumber(Rest, Value, Rest) = Value.

class predicates
    scanLetters : (char*, char* Rest [out]) -> char*.
clauses
    scanLetters([Char | Chars], Rest) = [Char | scanLetters(Chars, Rest)] :-
        isLetter(Char),
        !.
    scanLetters(Rest, Rest) = [].

% Parsing. Each predicate takes tokens and hands back those that it did not use.

domains
    operator = plus; minus; times; remainder; below; same; prepend.
    selector = first; rest; isEmpty.
    expr =
        literal(integer);
        emptyList;
        variable(string);
        lambda(string Parameter, expr Body);
        apply(expr Function, expr Argument);
        operation(operator, expr, expr);
        select(selector, expr);
        choice(expr Condition, expr Yes, expr No);
        let(string Name, expr Value, expr Body);
        letRec(string Name, string Parameter, expr Definition, expr Body).

class predicates
    expect : (token, token*) -> token*.
clauses
    expect(Token, [Token | Rest]) = Rest :-
        !.
    expect(Token, _) = _ :-
        exception::raise_error("expected ", Token).

class predicates
    expression : (token*, token* Rest [out]) -> expr.
clauses
    expression([word("let"), word("rec"), word(Name), word(Parameter), sign('=') | Tokens], Rest) =
            letRec(Name, Parameter, Definition, Body) :-
        !,
        Definition = expression(Tokens, Middle),
        Body = expression(expect(word("in"), Middle), Rest).
    expression([word("let"), word(Name), sign('=') | Tokens], Rest) = let(Name, Value, Body) :-
        !,
        Value = expression(Tokens, Middle),
        Body = expression(expect(word("in"), Middle), Rest).
    expression([word("fun"), word(Parameter), arrow | Tokens], Rest) = lambda(Parameter, expression(Tokens, Rest)) :-
        !.
    expression([word("if") | Tokens], Rest) = choice(Condition, Yes, No) :-
        !,
        Condition = expression(Tokens, AfterCondition),
        Yes = expression(expect(word("then"), AfterCondition), AfterYes),
        No = expression(expect(word("else"), AfterYes), Rest).
    expression(Tokens, Rest) = infix(1, Tokens, Rest).

class predicates
    % Operators whose level is at least Lowest.
    infix : (integer Lowest, token*, token* Rest [out]) -> expr.
clauses
    infix(Lowest, Tokens, Rest) = operators(Lowest, Left, Middle, Rest) :-
        Left = application(Tokens, Middle).

class predicates
    operators : (integer Lowest, expr Left, token*, token* Rest [out]) -> expr.
clauses
    operators(Lowest, Left, [sign(Sign) | Tokens], Rest) = operators(Lowest, operation(Operator, Left, Right), Middle, Rest) :-
        meaning(Sign, Operator, Level, RightLevel),
        Level >= Lowest,
        !,
        Right = infix(RightLevel, Tokens, Middle).
    operators(_, Left, Rest, Rest) = Left.

class predicates
    meaning : (char Sign, operator [out], integer Level [out], integer RightLevel [out]) determ.
clauses
    meaning('<', below, 1, 2).
    meaning('=', same, 1, 2).
    meaning(':', prepend, 2, 2).
    meaning('+', plus, 3, 4).
    meaning('-', minus, 3, 4).
    meaning('*', times, 4, 5).
    meaning('%', remainder, 4, 5).

class predicates
    application : (token*, token* Rest [out]) -> expr.
clauses
    application(Tokens, Rest) = arguments(Function, Middle, Rest) :-
        Function = operand(Tokens, Middle),
        !.
    application(_, _) = _ :-
        exception::raise_error("expected an operand").

class predicates
    arguments : (expr Function, token*, token* Rest [out]) -> expr.
clauses
    arguments(Function, Tokens, Rest) = arguments(apply(Function, Argument), Middle, Rest) :-
        Argument = operand(Tokens, Middle),
        !.
    arguments(Function, Rest, Rest) = Function.

class predicates
    operand : (token*, token* Rest [out]) -> expr determ.
clauses
    operand([number(Value) | Rest], Rest) = literal(Value).
    operand([sign('(') | Tokens], expect(sign(')'), Middle)) = Inner :-
        Inner = expression(Tokens, Middle).
    operand([word(Word) | Tokens], Rest) = named(Word, Tokens, Rest).

class predicates
    named : (string Word, token*, token* Rest [out]) -> expr determ.
clauses
    named("nil", Rest, Rest) = emptyList :-
        !.
    named("head", Tokens, Rest) = select(first, operand(Tokens, Rest)) :-
        !.
    named("tail", Tokens, Rest) = select(rest, operand(Tokens, Rest)) :-
        !.
    named("empty", Tokens, Rest) = select(isEmpty, operand(Tokens, Rest)) :-
        !.
    named(Name, Rest, Rest) = variable(Name) :-
        Name <> "in",
        Name <> "then",
        Name <> "else".

% Evaluation

domains
    datum =
        int(integer);
        nil;
        cons(datum, datum);
        closure(string Parameter, expr Body, scope);
        recursive(string Name, string Parameter, expr Body, scope).
    scope = top; bound(string Name, datum, scope Outer).

class predicates
    lookUp : (scope, string Name) -> datum.
clauses
    lookUp(top, Name) = _ :-
        exception::raise_error("unbound variable ", Name).
    lookUp(bound(Name, Value, _), Name) = Value :-
        !.
    lookUp(bound(_, _, Outer), Name) = lookUp(Outer, Name).

class predicates
    evaluate : (expr, scope) -> datum.
clauses
    evaluate(literal(Value), _) = int(Value).
    evaluate(emptyList, _) = nil.
    evaluate(variable(Name), Scope) = lookUp(Scope, Name).
    evaluate(lambda(Parameter, Body), Scope) = closure(Parameter, Body, Scope).
    evaluate(apply(Function, Argument), Scope) = call(evaluate(Function, Scope), evaluate(Argument, Scope)).
    evaluate(operation(Operator, Left, Right), Scope) = operate(Operator, evaluate(Left, Scope), evaluate(Right, Scope)).
    evaluate(select(Selector, List), Scope) = part(Selector, evaluate(List, Scope)).
    evaluate(choice(Condition, Yes, No), Scope) =
        evaluate(if toInteger(evaluate(Condition, Scope)) = 0 then No else Yes end if, Scope).
    evaluate(let(Name, Value, Body), Scope) = evaluate(Body, bound(Name, evaluate(Value, Scope), Scope)).
    evaluate(letRec(Name, Parameter, Definition, Body), Scope) =
        evaluate(Body, bound(Name, recursive(Name, Parameter, Definition, Scope), Scope)).

class predicates
    call : (datum Function, datum Argument) -> datum.
clauses
    call(closure(Parameter, Body, Scope), Argument) = evaluate(Body, bound(Parameter, Argument, Scope)) :-
        !.
    call(Function, Argument) = evaluate(Body, bound(Parameter, Argument, bound(Name, Function, Scope))) :-
        Function = recursive(Name, Parameter, Body, Scope),
        !.
    call(_, _) = _ :-
        exception::raise_error("not a function").

class predicates
    operate : (operator, datum, datum) -> datum.
clauses
    operate(prepend, Head, Tail) = cons(Head, Tail).
    operate(plus, A, B) = int(toInteger(A) + toInteger(B)).
    operate(minus, A, B) = int(toInteger(A) - toInteger(B)).
    operate(times, A, B) = int(toInteger(A) * toInteger(B)).
    operate(remainder, A, B) = int(toInteger(A) rem toInteger(B)).
    operate(below, A, B) = if toInteger(A) < toInteger(B) then int(1) else int(0) end if.
    operate(same, A, B) = if toInteger(A) = toInteger(B) then int(1) else int(0) end if.

class predicates
    part : (selector, datum List) -> datum.
clauses
    part(first, cons(Head, _)) = Head :-
        !.
    part(rest, cons(_, Tail)) = Tail :-
        !.
    part(isEmpty, cons(_, _)) = int(0) :-
        !.
    part(isEmpty, nil) = int(1) :-
        !.
    part(_, _) = _ :-
        exception::raise_error("not a list with items").

class predicates
    toInteger : (datum) -> integer.
clauses
    toInteger(int(Value)) = Value :-
        !.
    toInteger(_) = _ :-
        exception::raise_error("not a number").

class predicates
    play : (integer Round) -> integer.
clauses
    play(Round) = toInteger(evaluate(Program, bound("round", int(Round), top))) :-
        Program = expression(scan(string::toCharList(source)), _).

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
