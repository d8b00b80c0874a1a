% Lists, closures, sets, maps and grammar rules. The program's own last/2 wins.
:- include('both.inc').

last(_, mine).

add(N, X, Y) :- Y is X + N.
by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

digits([D|Ds]) --> [D], { code_type(D, digit) }, !, digits(Ds).
digits([]) --> [].

peek(X), [X] --> [X].

lists :-
    both(A, last([1], A)),
    both(B-C, append(B, C, [1, 2])),
    both(D, ( length(D, 2) ; length([a|_], D), ! )),
    both(E-F, nth1(E, [a, b], F)),
    both(G, ( reverse([1, 2], G) ; flatten([a, [b, [c]], []], G) ; list_to_set([b, a, b], G) ; nth0(1, G, x, [a, b]) )),
    both(H, permutation([1, 2, 3], H)),
    both(I, ( sum_list([1, 2.5], I) ; max_member(I, [a, f(x), 1]) ; numlist(1, 3, I) ; subtract([1, 2], [2], I) )),
    both(J, ( between(1, inf, J), J > 2, ! )),
    both(K, succ(K, 0)),
    both(L, group_pairs_by_key([a-1, a-2, b-3], L)).

closures :-
    both(A, maplist(add(10), [1, 2], A)),
    both(B, maplist(maplist(add(1)), [[1], [2, 3]], B)),
    both(C, foldl(add, [1, 2, 3], 0, C)),
    both(D-E, partition(<(1), [1, 2, 3], D, E)),
    both(F, predsort(by_length, [ccc, a, bb, dd], F)),
    both(G, maplist([X, Y]>>(Y is X * X), [2, 3], G)).

structures :-
    both(A, ( ord_union([a, c], [b, c], A) ; ord_subtract([a, b], [a], A) ; ord_intersection([a, b], [b, c], A) )),
    both(B-C, (
        numlist(1, 40, Keys), pairs_keys_values(Pairs, Keys, Keys), list_to_assoc(Pairs, Full),
        del_assoc(16, Full, _, Fewer), put_assoc(3, Fewer, three, Assoc),
        get_assoc(3, Assoc, B), assoc_to_keys(Assoc, Left), subtract(Keys, Left, C), msort(Left, Left)
    )).

grammars :-
    both(A-B, phrase(digits(A), "12x", B)),
    both(C-D, phrase(( peek(C), \+ [b], [_] ), [a, b], D)),
    both(x, phrase(digits(_), foo)).

:- initialization(( lists, closures, structures, grammars )).
