% A program for SWI-Prolog: strings, exact quotients, lambdas, tabling and term_expansion/2.
%@ flags: --swi

:- use_module(library(dcg/basics)).
:- set_prolog_flag(verbose, silent).

show(Term) :- \+ \+ ( numbervars(Term, 0, _), writeq(Term), nl ).

kind("", empty).
kind("eight by", word).
kind("eight bytes", longer).
kind(eight, atom).

greeting(Name) --> "hello", blanks, string_without("!", Codes), "!", { atom_codes(Name, Codes) }.

strings :-
    string_concat("eight", " by", Joined), kind(Joined, Kind), string_length(Joined, Length), show(Joined-Kind-Length),
    findall(A+B, string_concat(A, B, "é\""), Splits), show(Splits),
    split_string("/a b//c ", "/", " ", Parts), split_string("  x  y ", " ", " ", Words), show(Parts-Words),
    sub_string("hello world", 6, _, 0, Last), string_upper(Last, Upper), string_code(1, Upper, Code), show(Upper-Code),
    number_string(Number, "12"), term_string(Term, "f(X, \"s\", X)"), string_chars(Made, [o, k]), show(Number-Term-Made),
    msort([f(x), "b", b, 2.0, "a", 1, 1.0], Sorted), show(Sorted),
    atom_length(1_000, Digits), atom_concat(x, 1, Atom), atom_codes(Back, "text"), show(Digits-Atom-Back),
    format(string(Text), "~s and ~w", ["one", "two"]), writeln(Text),
    phrase(greeting(Name), `hello you!`), phrase(number(Real), `-1.5e2`), show(Name-Real).

quotient(A, B, Quotient) :- Quotient is A / B.

arithmetic :-
    maplist(quotient, [6, 7, 6.0], [3, 2, 3], Quotients), Power is 2 ** 70, Inverse is 2 ** -1,
    show(Quotients-Power-Inverse),
    findall(Index-Argument, arg(Index, f(a, b), Argument), Arguments), show(Arguments),
    findall(Key-Body, clause(quotient(1, 2, Key), Body), Clauses), show(Clauses).

lambdas :-
    Step = 3,
    maplist({Step}/[X, Y]>>(Y is X + Step), [1, 2], Moved),
    maplist([_]>>(Local = 1), [a]), maplist({Shared}/[Z]>>(Shared = Z), [b]),
    foldl([I]>>plus(I), [1, 2, 3], 0, Sum),
    show(Moved-Local-Shared-Sum),
    findall(N, limit(2, between(1, inf, N)), First), findall(K-Count, aggregate(count, V^member(K-V, [a-1, b-2, a-3]), Count), Counts),
    show(First-Counts).

:- table path/2, fibonacci/2, even/1, odd/1.

path(From, To) :- path(From, Via), edge(Via, To).
path(From, To) :- edge(From, To).

edge(a, b). edge(b, c). edge(c, a). edge(c, d).

fibonacci(0, 0).
fibonacci(1, 1).
fibonacci(N, F) :- N > 1, A is N - 1, B is N - 2, fibonacci(A, FA), fibonacci(B, FB), F is FA + FB.

even(0).
even(N) :- odd(M), M < 7, N is M + 1.
odd(N) :- even(M), N is M + 1.

tables :-
    setof(To, path(b, To), Reached), fibonacci(100, Large), setof(N, even(N), Evens), setof(N, odd(N), Odds),
    show([Reached, Large, Evens, Odds]).

term_expansion(opposites(A, B), [opposite(A, B), opposite(B, A)]).
term_expansion(size(small, N), size(tiny, N)).

opposites(up, down).
size(large, 3).
size(small, 1).
size(medium, 2).

expansions :- findall(A-B, ( opposite(A, B) ; size(A, B) ), Pairs), show(Pairs).

:- initialization((strings, arithmetic, lambdas, tables, expansions)).
