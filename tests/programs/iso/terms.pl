% Unification, order, arithmetic and text.
:- include('both.inc').

twice(X, X).
wrap(X, f(X, Y), Y).

evens([], []).
evens([X|Xs], Evens) :- ( X mod 2 =:= 0 -> Evens = [X|Rest], evens(Xs, Rest) ; evens(Xs, Evens) ).

unifying :-
    both(A-B, twice(f(A, 1), f(2, B))),
    both(C-D-E, wrap(C, D, E)),
    both(F, wrap(F, f(1.5, [F|_]), [1.5])),
    both(G, evens([1, 2, 3, 4], G)),
    both(x, ( H = f(H), acyclic_term(H) )),
    both(x, unify_with_occurs_check(I, f(I))),
    both(x, twice(123456789012345678901234567890, 123456789012345678901234567890)),
    both(J, msort([f(a), b, 2, 3.0, _, [x], g(a, b), 'B', 10000000000000000000000], J)),
    both(K, sort(1, @>=, [a-1, b-2, a-3], K)),
    both(L-M, functor([_|_], L, M)),
    both(N, ( functor(Wide, w, 300), arg(300, Wide, last), Wide =.. [_|Args], last(Args, N) )),
    both(O, ( atom_concat(made, later, Name), T =.. [Name, 1], arg(1, T, O), functor(T, Name, 1) )),
    both(x, arg(_, f(a), _)),
    both(P, term_variables(f(Q, _, Q), P)).

arithmetic :-
    both(A, ( member(X, [268435455, 1152921504606846975]), A is X + 1 )),
    both(B, ( member(X, [-268435456, -1152921504606846976]), B is X // -1 )),
    both(C, ( member(X, [7, -7]), ( C is X // 2 ; C is X div 2 ; C is X mod -2 ; C is X rem 2 ) )),
    both(D, ( member(X, [3, 70, -1]), ( D is 5 << X ; D is -5 >> X ) )),
    both(E, ( member(X, [2, 2.5, 1 + 1]), E is X * X - 1 )),
    both(F, ( F is 7 / 2 ; F is 2 ** 3 ; F is 2 ^ 100 ; F is truncate(1.0e20) ; F is max(1, 2.0) )),
    both(G, ( member(G, [9007199254740993, 9007199254740992]), G =:= 9007199254740992.0 )),
    both(H, ( member(X, [0]), H is 1 mod X )),
    both(I, ( member(X, [1.0e308]), I is X * 10 )),
    both(J, J is foo + 1),
    both(K, K is 1.5 >> 1).

text :-
    both(A-B, atom_concat(A, B, 'añb')),
    both(C-D, sub_atom(abcab, C, _, D, ab)),
    both(E, sub_atom(abc, _, 2, _, E)),
    both(F, ( atom_length('añb', F) ; atom_chars(F, [a, 'ñ']) ; char_code(F, 0x41) )),
    both(G, ( number_codes(G, " 0x1F") ; atom_number('-1.5e3', G) ; atom_number(no, G) )),
    both(x, number_codes(_, "1 ")),
    both(H, ( atomic_list_concat([a, 1, 2.5], H) ; atomic_list_concat(H, ', ', 'a, b') )),
    both(I, term_to_atom(I, 'f(X, Y, X)')),
    both(G0, format(atom(G0), '~0g ~0g ~g', [0.05, 5.0, 1.0e10])),
    both(J, format(atom(J), '~a~t~6|~t~2f~8+ ~D ~q ~s~c ~8r ~e', [ab, 3.14159, 1234567, 'A', "x", 0'!, 64, 1.5])),
    both(K, format(atom(K), '~w ~w', [one])),
    both(x, atom_length(_, _)).

writing :-
    forall(member(Term, [
        - 1, -(1), -(-(1)), 1 - -1, - a, -(-), 1 - (2 - 3), (a :- b, c ; d), \+ (a, b), -(1 ^ 2), [a, (b, c)|d],
        {x}, 'a b'(+), '\n', [], '[]'(x), a = (<), 1.0e100, 1 rem 2, f(:-), "ab", '$VAR'(27), - (3) * 4
    ]), ( writeq(Term), write('  '), write_canonical(Term), nl )).

:- initialization(( unifying, arithmetic, text, writing )).
